// A pre-emptive kernel with two guests:  attoc --run examples/kernel.asm
//
// One guest looks for primes and the other for long Collatz chains. Neither ever gives way. But
// each `jmp` and `call` of a guest raises interrupt 0, and the kernel counts those as the ticks of
// a clock: when a guest's time slice is used up, the other gets the machine.
//
// A guest asks for a service with `int`. The kernel finds the arguments in the guest's registers.
#include <stdlib>

#define TICK 0;
#define REPORT 16;     // Prints the string at the guest's %D and the number in its %B.
#define QUIT 17;

#define GUESTS 2;
#define SLICE 150;     // In ticks.
#define SAVED_B 4;     // Cells of the record that thread.getInfo gives.
#define SAVED_D 6;

// The guests are copies of this very program, so each thread starts by asking which it is.
    sys thread.getId %A;
    cmp %A, 1;  jz Primes;
    cmp %A, 2;  jz Chains;

//--- The kernel: thread 0 ------------------------------------------------------------------------
// Its registers are its own, and last from one interrupt to the next:
// %B is the guest that is running, %C what is left of its slice, and %H counts the slices.

#define isAlive [0, 1, 1];     // By thread id.
#define living GUESTS;

    sys thread.create End, 0;
    sys thread.create End, 0;
    sys thread.setInterrupt TICK, OnTick;
    sys thread.setInterrupt REPORT, OnReport;
    sys thread.setInterrupt QUIT, OnQuit;

// Round robin. An interrupt that ends here is never finished; the machine allows that.
Schedule:
    mod %B, GUESTS;  add %F, 1;  cp %A, %B;
    add &isAlive, %B;  read %A, %A;  cmp %A, 0;  jz Schedule;
    cp SLICE, %C;  inc %H;
    sys thread.switch %B;
    // The switch comes back only if the guest ran `exit` or crashed. The kernel lives on.

OnQuit:
    call PrintGuest;
    sys io.printStr Finished;
    sys thread.remove %B;
    add &isAlive, %B;  write 0, %A;
    read &living, %A;  dec %A;  write %A, &living;
    cmp %A, 0;  jnz Schedule;
    sys io.printStr Halting;  sys io.printNum %H;  sys io.printStr Slices;
    exit;

OnTick:
    dec %C;  cmp %C, 0;  jz Schedule;
    sys thread.finishInterrupt;

// No tick interrupts the kernel, so the lines of two guests never mix.
OnReport:
    call PrintGuest;
    sys thread.getInfo %B, %E;
    add %E, SAVED_D;  read %A, %D;
NextCharacter:
    sys thread.read %B, %D, %A;        // The string is in the guest's memory, not in ours.
    cmp %A, 0;  jz PrintNumber;
    sys io.printASCII %A;
    inc %D;
    jmp NextCharacter;
PrintNumber:
    add %E, SAVED_B;  read %A, %A;
    sys io.printNum %A;  sys io.printASCII '\n';
    sys thread.finishInterrupt;

PrintGuest:
    sys io.printStr Guest;  sys io.printNum %B;  sys io.printStr Colon;
    ret;

Guest:    "guest ";
Colon:    ": ";
Finished: "finished\n";
Halting:  "kernel: halting after ";
Slices:   " time slices\n";

//--- Guest 1: the first primes above 10000 -------------------------------------------------------

Primes:
    cp PrimeText, %D;
    cp 10000, %B;
NextCandidate:
    inc %B;  cmp %B, 10070;  jg Quit;
    cp 2, %C;
NextDivisor:
    mod %B, %C;  cmp %F, 0;  jz NextCandidate;
    inc %C;  mul %C, %C;  cmp %B, %A;  jlt IsPrime;
    jmp NextDivisor;
IsPrime:
    int REPORT;
    jmp NextCandidate;
PrimeText: "a prime, ";

//--- Guest 2: the starts whose Collatz chains are longer than any before -------------------------

Chains:
    cp ChainText, %D;
    cp 5, %B;
    cp 7, %E;                          // The longest so far.
NextStart:
    inc %B;  cmp %B, 60;  jg Quit;
    cp %B, %C;  cp 0, %H;
NextStep:
    cmp %C, 1;  jz ChainEnded;
    inc %H;
    and %C, 1;  cmp %A, 0;  jz Halve;
    mul %C, 3;  inc %A;  cp %A, %C;
    jmp NextStep;
Halve:
    div %C, 2;  cp %F, %C;
    jmp NextStep;
ChainEnded:
    cmp %E, %H;  jg NextStart;
    cp %H, %E;
    int REPORT;
    jmp NextStart;
ChainText: "a record chain starts at ";

Quit:
    int QUIT;
End:

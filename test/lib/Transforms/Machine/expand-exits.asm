// RUN: %{promoted} --preserve-registers --expand-exits --remove-dead | FileCheck %s
// The handler sees the registers and the stack of both frames.
// RUN: %{same-as-interpreter}
setErrAddr report;
cp 11,%B; cp -1,%D; call quiet; push 12; call fails;

// A call of a routine that cannot deoptimise has no way out.
// CHECK: call @quiet at
// CHECK: call @fails, ^unwind
report:
  pop %A; sys 0,%A; pop %A; sys 0,%A; pop %A; sys 0,%A; sys 0,%B; sys 0,%C;
  exit;

quiet: inc %C; ret;

// It saves %B without being given it: its frame says "push B, set B, go on". Both reads share that.
// CHECK-LABEL: routine @fails in ($D) out ()
// CHECK: addr "\01\01\04\01\06\00"
// CHECK-NEXT: get $exit.address
// CHECK-NEXT: runtime @atto_deopt_frame
// CHECK-NOT: atto_deopt_frame
fails:
  push %B; cp 13,%B; read %D,%B; read %B,%B; pop %B;
  ret;

"""Names that mean something to the tools behind the compiler, and nothing in a program."""

# LLVM folds calls of these by name, if the function takes and gives one int or one double.
INT_FUNCTIONS = "abs ffs isascii isdigit toascii".split()
REAL_FUNCTIONS = ("ceil cos exp exp2 fabs floor log nearbyint rint round roundeven sin sqrt tan "
                  "trunc").split()
# It makes calls of these, or knows what they do.
C_LIBRARY = ("abort bcmp bzero calloc fma fmax fmin fmod free labs ldexp longjmp malloc memcmp "
             "memcpy memmove memset pow printf putchar puts setjmp sincos strlen truncf "
             "__stack_chk_fail __multi3 __chkstk _start").split()
LLVM = "llvm.trap llvm.used llvm.fabs.f64 llvm.global_ctors entry rax x0 memory".split()
ATTOC = ("atto_main atto_exit atto_fail atto_print_byte atto_source_name atto_cell_count "
         "atto24_image start start.flat start.part1 enter.start file text line stack variables "
         "program.abs program.memcpy asyncify_start_unwind").split()
# What a module's parts call the memories and functions that they share.
SHARED = [f"{stem}{number}" for stem in ("variables.m", "stack.m", "start.f", "result.m")
          for number in range(4)]

EVERY = [*INT_FUNCTIONS, *REAL_FUNCTIONS, *C_LIBRARY, *LLVM, *ATTOC, *SHARED]

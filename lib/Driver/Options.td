// Every option of attoc. From this come the parser's table, --help, the manual page and the shell's
// completions. Options.cpp gives each its meaning.

include "llvm/Option/OptParser.td"

class Section<string title> : OptionGroup<title>, HelpText<title>;
class Switch<string prefix, string name, string help> : Flag<[prefix], name>, HelpText<help>;
class Valued<string name, string value, string help>
    : JoinedOrSeparate<["-"], name>, MetaVarName<value>, HelpText<help>;

// Takes both --name=VALUE and --name VALUE.
multiclass Long<string name, string value, string help> {
  def NAME : Joined<["--"], name # "=">, MetaVarName<value>, HelpText<help>;
  def NAME # Separate : Separate<["--", "-"], name>, Alias<!cast<Option>(NAME)>, Flags<[HelpHidden]>;
}

def Actions : Section<"Actions (the default is to make an executable)">;
let Group = Actions in {
  def Run : Switch<"--", "run", "Compile the program and run it; its exit status is attoc's">;
  def SyntaxOnly : Switch<"-", "fsyntax-only", "Check the program, and write nothing">;
  def EmitAIR : Switch<"-", "emit-air", "Print the intermediate form after attoc's passes">;
  def EmitRawAIR : Switch<"-", "emit-air=raw", "Print the intermediate form as the front end made it">;
  def EmitLLVM : Switch<"-", "emit-llvm", "Print LLVM IR, optimised as -O says">;
  def EmitAssembly : Switch<"-", "S", "Print the target's assembly language">;
  def EmitObject : Switch<"-", "c", "Write an object file">;
  def EmitImage : Switch<"-", "emit-image", "Write an Atto-24 .bytecode or NPL .bin image">;
  def Disassemble : Switch<"--", "disassemble", "Print a .bytecode or .bin image as source">;
}

def Code : Section<"Code">;
let Group = Code in {
  def Optimise : Joined<["-"], "O">, MetaVarName<"LEVEL">,
                 HelpText<"Optimise at level 0 to 3 (default: 2, or 0 with -g)">;
  def DebugInfo : Switch<"-", "g", "Let a debugger show lines, routines and registers">;
  def CPU : Joined<["-"], "mcpu=">, MetaVarName<"CPU">,
            HelpText<"Use all that this CPU has; 'native' is this machine's">;
  defm Target : Long<"target", "TRIPLE", "Compile for another kind of machine">;
  def Static : Switch<"-", "static", "Linux: hold a copy of the C library (default for other CPUs)">;
  def Dynamic : Switch<"-", "dynamic", "Linux: use the system's C library, as a window needs">;
  def Strip : Switch<"-", "s", "Leave the names of routines out of the executable">;
}
def : Joined<["-"], "march=">, Alias<CPU>, Flags<[HelpHidden]>;
def : Flag<["-"], "ggdb">, Alias<DebugInfo>, Flags<[HelpHidden]>;

def Files : Section<"Files">;
let Group = Files in {
  def Output : Valued<"o", "FILE", "Write to FILE; a name that ends in .html makes a web page">;
  def Include : Valued<"I", "DIR", "Look for included files in DIR too">;
  def Dependencies : Switch<"-", "MD", "Also write a make rule that names the files read">;
  def DependencyFile : Valued<"MF", "FILE", "Write the make rule to FILE">;
  def PhonyTargets : Switch<"-", "MP", "Add an empty make rule for each included file">;
}
def : Flag<["-"], "MMD">, Alias<Dependencies>, Flags<[HelpHidden]>;

def Information : Section<"Information">;
let Group = Information in {
  def Help : Switch<"--", "help", "Print this text">;
  def Version : Switch<"--", "version", "Print the versions of attoc and LLVM">;
  def PrintTargets : Switch<"--", "print-targets", "Say which targets can be linked here">;
  def Verbose : Switch<"-", "v", "Say which dialect was chosen and why, and how it links">;
  def TimeReport : Switch<"-", "ftime-report", "Say how long each phase took">;
}
def : Flag<["-"], "h">, Alias<Help>, Flags<[HelpHidden]>;
// Prints the ways to finish a word of a command line, for the shell.
def Complete : Joined<["--"], "autocomplete=">, Flags<[HelpHidden]>;

def Language : Section<"Language">;
let Group = Language in {
  defm Dialect : Long<"dialect", "NAME", "The source's language (default: by extension or content)">;
  def Interpret : Switch<"-", "finterpret", "Atto-24: run all of it in the runtime's interpreter">;
  defm NPLMacro : Long<"npl-macro", "FILE", "NPL: patch the image as FILE says">;
  def NPLWrap : Switch<"--", "npl-wrap", "NPL: start again after the last slot">;
}

def Messages : Section<"Messages">;
let Group = Messages in {
  def NoWarnings : Switch<"-", "w", "Show no warnings">;
  def Warning : Joined<["-"], "W">, MetaVarName<"SETTING">,
                HelpText<"-Wno-NAME hides a warning; -Werror makes warnings errors">;
  def Colour : Switch<"-", "fcolor-diagnostics", "Use colour (default: only on a terminal)">;
  def NoColour : Switch<"-", "fno-color-diagnostics", "Use no colour">;
}

// Matches each name to its variable or procedure, and each call to what its callee declares.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/NameTable.h"
#include "attoc/Support/Spelling.h"

using namespace llvm;

namespace attoc::procasm {
namespace {

class Resolver {
public:
  Resolver(Program &program, Diagnostics &diagnostics)
      : program(program), diagnostics(diagnostics), procedures(diagnostics, "procedure") {}

  void run(StringRef text) {
    for (auto [index, procedure] : enumerate(program.procedures))
      if (!procedure.name.empty())
        procedures.define(procedure.name, index);
    findMain(text);
    for (Procedure &procedure : program.procedures) {
      NameTable variables = declareVariables(procedure);
      for (Statement &statement : procedure.code)
        if (!diagnostics.hasTooManyErrors())
          resolveStatement(statement, variables);
    }
    if (!diagnostics.hasErrors())
      for (Procedure &procedure : program.procedures)
        noteUses(procedure);
  }

private:
  void noteUses(Procedure &procedure) {
    for (const Statement &statement : procedure.code) {
      ArrayRef<Name> stored = statement.operands;
      if (statement.kind == Statement::Kind::Call) {
        Procedure &callee = program.procedures[statement.callee.index];
        callee.isCalled = true;
        stored = stored.take_back(callee.outputs.size());
      } else {
        stored = stored.take_front(statement.kind == Statement::Kind::Out ? 0 : 1);
      }
      for (const Name &name : stored)
        procedure.variable(name.index).isStored = true;
    }
  }

  void findMain(StringRef text) {
    std::optional<size_t> main = procedures.find("main");
    if (!main) {
      Diagnostic &error =
          diagnostics.error(text.take_front(0), "the program has no '@main' section");
      const auto misspelt = find_if(program.procedures, [](const Procedure &procedure) {
        return procedure.name.equals_insensitive("main");
      });
      if (misspelt != program.procedures.end())
        error.note(misspelt->name, "the letter case of a name matters");
      return;
    }
    program.main = *main;
    const Procedure &procedure = program.procedures[*main];
    for (const Variable &variable : concat<const Variable>(procedure.inputs, procedure.outputs))
      diagnostics.error(variable.name, "'@main' cannot have inputs or outputs");
  }

  NameTable declareVariables(Procedure &procedure) {
    NameTable variables(diagnostics, "variable");
    size_t count = 0;
    std::vector<StringRef> parameters;
    for (const Variable &variable : concat<Variable>(procedure.inputs, procedure.outputs)) {
      parameters.push_back(variable.name);
      variables.define(variable.name, count++);
    }

    std::vector<Variable> declared = std::exchange(procedure.locals, {});
    for (const Variable &local : declared) {
      if (std::optional<size_t> index = variables.find(local.name);
          index && *index < parameters.size()) {
        diagnostics
            .warning(Warning::RedeclaredVariable, local.name,
                     "this line is ignored, since '" + local.name + "' is an " +
                         (*index < procedure.inputs.size() ? "input" : "output, and starts at 0"))
            .note(parameters[*index], "it is declared here");
        continue;
      }
      variables.define(local.name, count++);
      procedure.locals.push_back(local);
    }
    return variables;
  }

  void resolveStatement(Statement &statement, const NameTable &variables) {
    if (statement.kind == Statement::Kind::Call && !resolveCallee(statement))
      return;
    if (statement.condition)
      resolveVariable(*statement.condition, variables);
    for (Name &operand : statement.operands)
      resolveVariable(operand, variables);
  }

  void resolveVariable(Name &name, const NameTable &variables) {
    if (isDigit(name.word.front()) && !variables.find(name.word))
      diagnostics.error(name.word,
                        "undefined variable '" + name.word +
                            "'; a number can only stand in '.var', so give it a name there");
    else
      name.index = variables.resolve(name.word).value_or(0);
  }

  bool resolveCallee(Statement &call) {
    StringRef word = call.callee.word;
    bool isBare = word.data() == call.line.data();
    if (isBare && !procedures.find(word)) {
      reportUnknownCommand(word);
      return false;
    }
    std::optional<size_t> index = procedures.resolve(word);
    if (!index)
      return false;
    call.callee.index = *index;

    const Procedure &callee = program.procedures[*index];
    size_t count = call.operands.size();
    if (count == callee.inputs.size() + callee.outputs.size() &&
        call.listedInputs.value_or(callee.inputs.size()) == callee.inputs.size())
      return true;
    std::string given = call.listedInputs && count > 0
                            ? describe(*call.listedInputs, count - *call.listedInputs)
                            : counted(count, "argument");
    diagnostics
        .error(call.line, "'" + word + "' takes " +
                              describe(callee.inputs.size(), callee.outputs.size()) +
                              ", but this call has " + given)
        .note(callee.name, "it is defined here");
    return true;
  }

  static std::string describe(size_t inputs, size_t outputs) {
    return counted(inputs, "input") + " and " + counted(outputs, "output");
  }

  void reportUnknownCommand(StringRef word) {
    NearestName nearest(word);
    for (const Command &command : commands)
      nearest.consider(command.word);
    for (const Procedure &procedure : program.procedures)
      nearest.consider(procedure.name);
    diagnostics.error(word, "unknown command or procedure '" + word + "'",
                      startsComment(word) ? "; procasm has no comments" : nearest.hint());
  }

  Program &program;
  Diagnostics &diagnostics;
  NameTable procedures;
};

} // namespace

void resolve(Program &program, StringRef text, Diagnostics &diagnostics) {
  Resolver(program, diagnostics).run(text);
}

} // namespace attoc::procasm

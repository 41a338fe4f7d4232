// Lays the report out as each variant's interpreter did, to the byte.

#include "Report.h"

using namespace llvm;

namespace attoc::script {

static std::string listed(const Statement &statement) {
  std::string text = statement.line.upper();
  std::replace(text.begin(), text.end(), '\t', ' ');
  return text;
}

std::vector<ReportPart> layOutReport(const Program &program) {
  const std::string heading = "\n----------- ";
  /// By Variant.
  constexpr const char *variableTitles[] = {"Variables (A..Z):\n",
                                            "Variables (A..R + S..Z (chars)):\n",
                                            "Variables (A..R (nums) + S..Z (chars)):\n"};
  std::vector<ReportPart> parts(1);
  auto addText = [&](const Twine &text) { parts.back().text += text.str(); };
  auto addNumber = [&](char number) {
    parts.back().number = number;
    parts.emplace_back();
  };

  bool isPlain = program.variant == Variant::Atto;
  addText(heading);
  if (!isPlain) {
    addText("(");
    addNumber(ReportPart::lineCount);
    addText(" lines done) - ");
  }
  addText("Code:\n");

  std::string labels;
  size_t next = 1;
  for (const Statement &statement : program.statements) {
    if (isPlain && statement.kind == Statement::Kind::Label)
      labels += listed(statement) + "\t" + std::to_string(next) + "\n";
    else
      addText(Twine(next++) + " " + listed(statement) + "\n");
  }
  if (!labels.empty())
    addText(heading + "Label(s):\n" + labels);

  addText(heading + variableTitles[static_cast<size_t>(program.variant)]);
  for (char variable = 'A'; variable <= 'Z'; ++variable) {
    addText(Twine(variable) + " ");
    addNumber(variable);
    addText("\n");
  }
  if (program.variant == Variant::Plus) {
    addText("\n");
    addNumber(stepVariable);
    addText("\n");
  }
  return parts;
}

} // namespace attoc::script

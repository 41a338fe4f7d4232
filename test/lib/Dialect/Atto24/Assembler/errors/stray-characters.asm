// A character that starts no token is named, with advice where there is any.
// RUN: not attoc -fsyntax-only %s 2>&1 | %{messages}
// CHECK: :[[@LINE+1]]:18: error: curly quote “ (U+201C), as from a word processor; use a plain "
#define greeting “hello there”;
// CHECK: :[[@LINE+1]]:6: error: curly quote ‘ (U+2018), as from a word processor; use a plain '
push ‘a’;
// CHECK: :[[@LINE+1]]:8: error: curly quote ’ (U+2019), as from a word processor; use a plain '
push 'a’;
// CHECK: :[[@LINE+1]]:6: error: long dash – (U+2013), as from a word processor; use a plain -
push –1;
// CHECK: :[[@LINE+1]]:6: error: long dash − (U+2212), as from a word processor; use a plain -
push −1;
// CHECK: :[[@LINE+1]]:8: error: unexpected character '+'; there are no expressions
push 1 + 2;
// CHECK: :[[@LINE+1]]:6: error: unexpected character '('; there are no expressions
push (1);
// CHECK: :[[@LINE+1]]:6: error: unexpected character '@'
push @;
// CHECK: :[[@LINE+1]]:8: error: unexpected character ':'; a label is a name with ':' directly after it
push 1 : 2;
// CHECK: :[[@LINE+1]]:9: error: unexpected character 'é' (U+00E9); a name has only ASCII letters, digits, '_' and '.'
push café;
// CHECK: :[[@LINE+1]]:6: error: unexpected invisible character U+200B
push ​1;
// CHECK: :[[@LINE+1]]:21: error: curly quote ” (U+201D), as from a word processor; use a plain "
#define mixed "hello”;

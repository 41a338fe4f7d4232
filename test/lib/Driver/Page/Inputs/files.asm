// Uses each call on files and folders, and prints what it finds.
#include <stdlib>
    sys mem.malloc 100, %B, %A;
    sys dir.mkdir Deep, 1;
    sys file.writeText First, Text, 5;
    sys file.rename First, Second;
    sys io.cd Deep;
    sys file.write Third, Text, 3;
    sys io.getcwd %C;  sys io.printStr %C;  call EndLine;
    sys dir.ls Here, %B;
NextName:
    sys io.printStr %B;  call EndLine;
    sys str.len %B, %A;  inc %A;  add %A, %B;  cp %A, %B;
    read %B, %A;  cmp %A, 0;  jnz NextName;
    sys file.getLength Third, %A;  sys io.printNum %A;  call EndLine;
    sys io.cd Top;
    sys file.readText Second, %B, 0;  sys io.printStr %B;  call EndLine;
    sys file.isFile First, %A;  sys io.printNum %A;
    sys file.isFile Second, %A;  sys io.printNum %A;
    sys dir.isDir Deep, %A;  sys io.printNum %A;
    sys thread.sleep 1;
    sys dir.rmdir Outer;
    sys dir.isDir Outer, %A;  sys io.printNum %A;  call EndLine;
    sys file.readText Second, %B, 0;
    exit;
EndLine:
    sys io.printASCII '\n';
    ret;

Text: "hello";
Outer: "a";  Deep: "a/b";  Here: ".";  Top: "../..";
First: "first";  Second: "a/b/zweite Größe";  Third: "../b/third";

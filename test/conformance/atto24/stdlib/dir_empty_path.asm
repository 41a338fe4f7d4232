// The empty path names nothing, on every target. Above all, it is not the current folder.
#include <stdlib>;
#define empty "";
#define kept "kept";
#define trapped "trapped\n";
sys dir.mkdir &kept,0;
setErrAddr trap;
cp t1,%J; sys io.cd &empty; exit; t1:
cp t2,%J; sys dir.ls &empty,1000; exit; t2:
cp t3,%J; sys dir.mkdir &empty,1; exit; t3:
cp t4,%J; sys file.rename &kept,&empty; exit; t4:
sys dir.isDir &empty,%A; sys io.printNum %A;
sys dir.isDir &kept,%A; sys io.printNum %A; sys io.printASCII 10;
exit;
trap: pop %I; sys io.printStr &trapped; jmp %J;

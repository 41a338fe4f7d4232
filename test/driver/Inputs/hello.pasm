@main
.input
.output
.var
n 7
.code
out n
term

@main
.input
.output
.var
n 7d
.code
out n
term

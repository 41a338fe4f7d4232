// The main program lacks its `exit`.
// RUN: attoc -fsyntax-only %s 2>&1 | %{messages}
call greet;
greet:
// CHECK: :[[@LINE+1]]:3: warning: the program runs on into routine 'greet' with no 'call', so its 'ret' will fail; is an 'exit' before it missing? [-Wstray-return]
  sys 1, 'h';
  jz done;
  call greet;
done: ret;

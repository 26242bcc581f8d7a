--------------------------- MODULE SequentialStack ---------------------------
(* A stack on which each call takes effect in one step, between its start  *)
(* and its return.                                                         *)
EXTENDS Sequences

CONSTANTS Threads, Items, Empty
VARIABLES stack,  \* the items, top first
          call    \* for each thread: <<"idle">>, <<"push", x>>, <<"pop">>, <<"pushed">> or <<"popped", x>>

Becomes(t, state) == call' = [call EXCEPT ![t] = state]

Start(t) == /\ call[t][1] = "idle"
            /\ Becomes(t, <<"pop">>) \/ \E x \in Items : Becomes(t, <<"push", x>>)
            /\ UNCHANGED stack

Push(t) == call[t][1] = "push" /\ stack' = <<call[t][2]>> \o stack /\ Becomes(t, <<"pushed">>)

Pop(t) == /\ call[t][1] = "pop"
          /\ IF stack = <<>> THEN UNCHANGED stack /\ Becomes(t, <<"popped", Empty>>)
             ELSE stack' = Tail(stack) /\ Becomes(t, <<"popped", Head(stack)>>)

Return(t) == call[t][1] \in {"pushed", "popped"} /\ Becomes(t, <<"idle">>) /\ UNCHANGED stack

Next == \E t \in Threads : Start(t) \/ Push(t) \/ Pop(t) \/ Return(t)
=============================================================================

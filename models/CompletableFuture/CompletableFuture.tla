-------------------------- MODULE CompletableFuture --------------------------
(* One word that is a stack of hooks until a CAS puts the outcome in its    *)
(* place, and the sweep that unlinks emptied hooks. A thread is a pair of a *)
(* role and a name, and makes one call. Hooks are named as their pushers.   *)
EXTENDS Integers, FiniteSets, TLC

CONSTANTS Values, Hooks, Cancelled, Nil, Fault

VARIABLES
  state,     \* Nil, the top hook, or one of Values
  next,      \* for each hook, the one below
  live,      \* the hooks that have not been emptied
  allowance, \* how many more may be emptied without a sweep
  pc,
  my,        \* each thread's local variables
  fired,     \* history: how often each hook's dependent has run
  winners    \* history: who believes that it completed the future

stack == <<state, next>>
history == <<fired, winners>>
vars == <<stack, live, allowance, pc, my, history>>
Threads == ({"complete"} \X Values) \cup ({"push"} \X Hooks) \cup ({"cancel"} \X Cancelled)

Symmetry == Permutations(Cancelled) \cup Permutations(Hooks \ Cancelled) \cup Permutations(Values)
Settled == state \in Values
Blank == [seen |-> Nil, at |-> Nil, anchor |-> Nil, count |-> 0, balance |-> 0]
Go(t, step, locals) == pc' = [pc EXCEPT ![t] = step] /\ my' = [my EXCEPT ![t] = locals]
Return(t) == Go(t, "done", Blank)

Init ==
  /\ state = Nil /\ next = [h \in Hooks |-> Nil] /\ live = Hooks /\ allowance = 0
  /\ pc = [t \in Threads |-> "read"] /\ my = [t \in Threads |-> Blank]
  /\ fired = [h \in Hooks |-> 0] /\ winners = {}

ReadState(t) ==
  /\ pc[t] = "read"
  /\ IF ~Settled THEN Go(t, t[1], IF t[1] = "cancel" THEN Blank ELSE [Blank EXCEPT !.seen = state])
     ELSE IF t[1] = "push" THEN Go(t, "fire", [Blank EXCEPT !.at = t[2]])
     ELSE Return(t)
  /\ UNCHANGED <<stack, live, allowance, history>>

Visit(t, hook) == IF hook = Nil THEN Return(t) ELSE Go(t, "walk", [Blank EXCEPT !.at = hook])

Settle(t) ==
  /\ pc[t] = "complete"
  /\ IF state = my[t].seen \/ (Fault = "blind-settle" /\ ~Settled)
     THEN state' = t[2] /\ winners' = winners \cup {t[2]} /\ Visit(t, my[t].seen)
     ELSE Go(t, "read", Blank) /\ UNCHANGED <<state, winners>>
  /\ UNCHANGED <<next, live, allowance, fired>>

ReadNext(t) ==
  /\ pc[t] = "walk" /\ Go(t, "fire", [my[t] EXCEPT !.seen = next[my[t].at]])
  /\ UNCHANGED <<stack, live, allowance, history>>

Fire(t) ==
  /\ pc[t] = "fire" /\ Visit(t, my[t].seen)
  /\ fired' = IF my[t].at \in live THEN [fired EXCEPT ![my[t].at] = @ + 1] ELSE fired
  /\ UNCHANGED <<stack, live, allowance, winners>>

Push(t) ==
  /\ pc[t] = "push"
  /\ IF state = my[t].seen
     THEN state' = t[2] /\ next' = [next EXCEPT ![t[2]] = state] /\ Go(t, "recheck", Blank)
     ELSE Go(t, "read", Blank) /\ UNCHANGED stack
  /\ UNCHANGED <<live, allowance, history>>

Recheck(t) ==
  /\ pc[t] = "recheck"
  /\ IF t[2] \in live \/ Fault = "no-recheck" THEN Return(t) ELSE Go(t, "count", Blank)
  /\ UNCHANGED <<stack, live, allowance, history>>

Empty(t) ==
  /\ pc[t] = "cancel" /\ live' = live \ {t[2]} /\ Go(t, "count", Blank)
  /\ UNCHANGED <<stack, allowance, history>>

Count(t) ==
  /\ pc[t] = "count" /\ allowance' = allowance - 1
  /\ IF allowance = 0 THEN Go(t, "link", [Blank EXCEPT !.balance = -1]) ELSE Return(t)
  /\ UNCHANGED <<stack, live, history>>

(* The sweeper reads a link, of its anchor or else the top, and looks for the first live hook. *)
ReadLink(t) ==
  /\ pc[t] = "link"
  /\ LET link == IF my[t].anchor # Nil THEN next[my[t].anchor] ELSE IF Settled THEN Nil ELSE state
     IN Go(t, IF link = Nil THEN "repay" ELSE "test", [my[t] EXCEPT !.seen = link, !.at = link])
  /\ UNCHANGED <<stack, live, allowance, history>>

Advance(t) ==
  IF my[t].at = Nil THEN Go(t, "repay", [my[t] EXCEPT !.seen = Nil, !.anchor = Nil])
  ELSE Go(t, "link", [my[t] EXCEPT !.anchor = my[t].at, !.count = @ + 1, !.seen = Nil, !.at = Nil])

TestHook(t) ==
  /\ pc[t] = "test"
  /\ IF my[t].at \notin live THEN Go(t, "skip", my[t])
     ELSE IF my[t].at = my[t].seen THEN Advance(t) ELSE Go(t, "unlink", my[t])
  /\ UNCHANGED <<stack, live, allowance, history>>

SkipHook(t) ==
  /\ pc[t] = "skip"
  /\ LET below == next[my[t].at]
     IN Go(t, IF below = Nil THEN "unlink" ELSE "test", [my[t] EXCEPT !.at = below])
  /\ UNCHANGED <<stack, live, allowance, history>>

PopEmpty(t) ==
  /\ pc[t] = "unlink" /\ my[t].anchor = Nil
  /\ IF state = my[t].seen THEN state' = my[t].at /\ Advance(t)
     ELSE UNCHANGED state /\ Go(t, "link", [my[t] EXCEPT !.seen = Nil, !.at = Nil])
  /\ UNCHANGED <<next, live, allowance, history>>

Relink(t) ==
  /\ pc[t] = "unlink" /\ my[t].anchor # Nil
  /\ next' = [next EXCEPT ![my[t].anchor] = my[t].at] /\ Advance(t)
  /\ UNCHANGED <<state, live, allowance, history>>

Repay(t) ==
  /\ pc[t] = "repay" /\ allowance' = allowance + (my[t].count \div 2) - my[t].balance
  /\ IF allowance' < 0 THEN Go(t, "link", [Blank EXCEPT !.balance = allowance']) ELSE Return(t)
  /\ UNCHANGED <<stack, live, history>>

Next ==
  \E t \in Threads :
    \/ ReadState(t) \/ Settle(t) \/ ReadNext(t) \/ Fire(t) \/ Push(t) \/ Recheck(t)
    \/ Empty(t) \/ Count(t) \/ ReadLink(t) \/ TestHook(t) \/ SkipHook(t)
    \/ PopEmpty(t) \/ Relink(t) \/ Repay(t)

Spec == Init /\ [][Next]_vars /\ WF_vars(Next)

-----------------------------------------------------------------------------
RECURSIVE From(_)
From(hook) == IF hook = Nil THEN {} ELSE {hook} \cup From(next[hook])
AtRest == \A t \in Threads : pc[t] = "done"

OneOutcome == winners = IF Settled THEN {state} ELSE {}
AtMostOnce == \A h \in Hooks : fired[h] <= IF Settled THEN 1 ELSE 0
NoneLost == AtRest => \A h \in live : IF Settled THEN fired[h] = 1 ELSE h \in From(state)
FewEmptyHooks == AtRest /\ ~Settled => Cardinality(From(state) \ live) <= Cardinality(live)
OneSweeper == Cardinality({t \in Threads : my[t].balance < 0}) <= 1
EveryCallReturns == <>AtRest
=============================================================================

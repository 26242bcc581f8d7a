------------------------------ MODULE DualStack ------------------------------
(* The stack behind the unfair SynchronousQueue, one shared access per step. *)
(* See README.md.                                                            *)
EXTENDS Naturals, Sequences, TLC

CONSTANTS Threads, Calls, Fault \* Calls: how many the threads make in all

VARIABLES top, isData, state, next, waiter, \* shared; nodes are numbered in the order they are pushed
          permit,                           \* the threads that have been unparked
          local, left,                      \* each thread's stack frame; the calls not yet begun
          sawNone                           \* history: the threads in whose call there was once no partner
nodes == <<isData, state, next, waiter>>
shared == <<top, nodes, permit>>
vars == <<shared, local, left, sawNone>>

Null == 0
Idle == [pc |-> "idle", gives |-> FALSE, waits |-> FALSE, for |-> "match",
         node |-> Null, other |-> Null, own |-> Null, from |-> Null, sleeper |-> {}]
LiveNodes == {n \in DOMAIN state : state[n] = "live"}
Live(n) == state[n] = "live"

Init == /\ top = Null /\ isData = <<>> /\ state = <<>> /\ next = <<>> /\ waiter = <<>> /\ permit = {}
        /\ local = [t \in Threads |-> Idle] /\ left = Calls /\ sawNone = {}

At(t, pc) == local[t].pc = pc
Become(t, frame) == local' = [local EXCEPT ![t] = frame] /\ UNCHANGED left
Reads(t, frame) == Become(t, frame) /\ UNCHANGED shared
Go(me, pc) == [me EXCEPT !.pc = pc]
Seek(me, for) == [me EXCEPT !.pc = "top", !.for = for, !.node = Null, !.other = Null]

(* offer and poll do not wait. put and take do, and may give up. *)
Begin(t) == /\ At(t, "idle") /\ left > 0 /\ left' = left - 1 /\ UNCHANGED shared
            /\ \E gives, waits \in BOOLEAN :
                 local' = [local EXCEPT ![t] = [Idle EXCEPT !.pc = "top", !.gives = gives, !.waits = waits]]

(* first() pops dead nodes, and returns node n, or Null, to whoever called it. *)
IsPartner(me, n) == n # Null /\ isData[n] # me.gives
Found(me, n) ==
  CASE me.for = "unlink" -> IF n = Null THEN Idle ELSE [me EXCEPT !.pc = "successor", !.from = n, !.node = Null]
    [] me.for = "match" -> IF IsPartner(me, n) THEN [me EXCEPT !.pc = "match", !.node = n]
                           ELSE IF me.waits THEN Seek(me, "add") ELSE [Idle EXCEPT !.pc = "none", !.gives = me.gives]
    [] me.for = "add" -> IF IsPartner(me, n) /\ Fault # "any-kind" THEN Seek(me, "match")
                         ELSE [me EXCEPT !.pc = "push", !.node = n]
ReadTop(t) == LET me == local[t] IN
  At(t, "top") /\ Reads(t, IF top = Null THEN Found(me, Null) ELSE [me EXCEPT !.pc = "check", !.node = top])
CheckTop(t) == LET me == local[t] IN
  At(t, "check") /\ Reads(t, IF Live(me.node) THEN Found(me, me.node)
                             ELSE IF Fault = "dead-top-is-empty" THEN Found(me, Null) ELSE Go(me, "below"))
ReadBelow(t) == LET me == local[t] IN
  At(t, "below") /\ Reads(t, [me EXCEPT !.pc = "pop", !.other = next[me.node]])
Pop(t) == LET me == local[t] IN
  /\ At(t, "pop") /\ top' = (IF top = me.node THEN me.other ELSE top)
  /\ Become(t, Seek(me, me.for)) /\ UNCHANGED <<nodes, permit>>

Kill(n, how) == state' = [state EXCEPT ![n] = how] /\ UNCHANGED <<top, isData, next, waiter, permit>>
Match(t) == LET me == local[t] IN
  /\ At(t, "match")
  /\ IF Live(me.node) THEN Kill(me.node, "matched") /\ Become(t, [Idle EXCEPT !.pc = "waiter", !.node = me.node])
     ELSE Reads(t, Seek(me, "match"))
ReadWaiter(t) == LET sleeper == waiter[local[t].node] IN
  At(t, "waiter") /\ Reads(t, IF sleeper = {} THEN Idle ELSE [Idle EXCEPT !.pc = "unpark", !.sleeper = sleeper])
Unpark(t) == At(t, "unpark") /\ permit' = permit \cup local[t].sleeper /\ Become(t, Idle) /\ UNCHANGED <<top, nodes>>
ReportNone(t) == At(t, "none") /\ Reads(t, Idle)

Push(t) == LET me == local[t]  new == Len(state) + 1 IN
  /\ At(t, "push")
  /\ IF top # me.node THEN Reads(t, Seek(me, "add"))
     ELSE /\ top' = new /\ isData' = Append(isData, me.gives) /\ state' = Append(state, "live")
          /\ next' = Append(next, me.node) /\ waiter' = Append(waiter, {})
          /\ Become(t, [Idle EXCEPT !.pc = "register", !.own = new]) /\ UNCHANGED permit

(* Waiting on one's own node *)
SetWaiter(t, who, frame) == /\ waiter' = [waiter EXCEPT ![local[t].own] = who] /\ Become(t, frame)
                            /\ UNCHANGED <<top, isData, state, next, permit>>
Register(t) == At(t, "register") /\ SetWaiter(t, {t}, Go(local[t], IF Fault = "no-recheck" THEN "park" ELSE "recheck"))
Recheck(t) == LET me == local[t] IN At(t, "recheck") /\ Reads(t, Go(me, IF Live(me.own) THEN "park" ELSE "served"))
Park(t) == /\ At(t, "park") /\ t \in permit /\ permit' = permit \ {t}
           /\ Become(t, Go(local[t], "recheck")) /\ UNCHANGED <<top, nodes>>
WakeSpuriously(t) == At(t, "park") /\ Reads(t, Go(local[t], "recheck"))
GiveUp(t) == At(t, "park") /\ Reads(t, Go(local[t], "quit"))
Deregister(t) == \/ At(t, "served") /\ SetWaiter(t, {}, Idle)
                 \/ At(t, "quit") /\ SetWaiter(t, {}, Go(local[t], "cancel"))
Cancel(t) == LET me == local[t] IN
  /\ At(t, "cancel")
  /\ IF Live(me.own) \/ Fault = "blind-cancel" THEN Kill(me.own, "cancelled") /\ Become(t, Seek(Idle, "unlink"))
     ELSE Reads(t, Idle)

(* unlink walks down from the first live node, and links around every dead one. *)
ReadSuccessor(t) == LET me == local[t]  n == next[me.from] IN
  At(t, "successor") /\ Reads(t, IF n = Null THEN Idle ELSE [me EXCEPT !.pc = "dead?", !.node = n])
CheckSuccessor(t) == LET me == local[t] IN
  At(t, "dead?") /\ Reads(t, IF Live(me.node) THEN Found(me, me.node) ELSE Go(me, "beyond"))
ReadBeyond(t) == LET me == local[t] IN
  At(t, "beyond") /\ Reads(t, [me EXCEPT !.pc = "bypass", !.other = next[me.node]])
Bypass(t) == LET me == local[t] IN
  /\ At(t, "bypass") /\ next' = [next EXCEPT ![me.from] = IF @ = me.node THEN me.other ELSE @]
  /\ Become(t, [me EXCEPT !.pc = "successor", !.node = Null, !.other = Null])
  /\ UNCHANGED <<top, isData, state, waiter, permit>>

Record == sawNone' = {t \in Threads : /\ local'[t].pc # "idle" /\ ~local'[t].waits /\ local'[t].own = Null
                                      /\ t \in sawNone \/ \A n \in LiveNodes' : isData'[n] = local'[t].gives}
Step(t) == /\ \/ ReadTop(t) \/ CheckTop(t) \/ ReadBelow(t) \/ Pop(t) \/ Match(t) \/ ReadWaiter(t) \/ Unpark(t)
              \/ ReportNone(t) \/ Push(t) \/ Register(t) \/ Recheck(t) \/ Park(t) \/ Deregister(t) \/ Cancel(t)
              \/ ReadSuccessor(t) \/ CheckSuccessor(t) \/ ReadBeyond(t) \/ Bypass(t)
           /\ Record
Asleep(t) == At(t, "park") /\ t \notin permit
AtRest == \A t \in Threads : At(t, "idle") \/ Asleep(t)
Finished == AtRest /\ left = 0 /\ UNCHANGED vars
Next == Finished \/ \E t \in Threads : Step(t) \/ ((Begin(t) \/ WakeSpuriously(t) \/ GiveUp(t)) /\ Record)
Spec == Init /\ [][Next]_vars
Alike == Permutations(Threads)
------------------------------------------------------------------------------
RECURSIVE From(_)
From(n) == IF n = Null THEN {} ELSE {n} \cup From(next[n])

DiesOnce == [][\A n \in DOMAIN state : state'[n] # state[n] => Live(n)]_state
OneMode == \A m, n \in LiveNodes : isData[m] = isData[n]
LiveNodesAreLinked == LiveNodes \subseteq From(top)
NoneIsHonest == \A t \in Threads : At(t, "none") => t \in sawNone
NoLostWakeUp == AtRest => \A t \in Threads : Asleep(t) => Live(local[t].own)
=============================================================================

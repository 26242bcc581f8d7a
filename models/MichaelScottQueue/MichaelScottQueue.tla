------------------------- MODULE MichaelScottQueue -------------------------
(* ConcurrentLinkedQueue, one shared access per step. See README.md. *)
EXTENDS Naturals, Sequences, TLC

CONSTANTS Threads, Values, Calls, \* Calls: the methods that threads may call
          Prefill,                \* how many elements the queue starts with: 1, 2, 1, ...
          MaxCalls, MaxNodes, Fault

VARIABLES head, tail, item, next, \* shared; nodes are numbered in the order they are linked
          local, made,            \* per thread: its stack frame, and how many calls it has begun
          answer                  \* history: the call that the latest step linearized, if any
heap == <<head, tail, item, next>>
vars == <<heap, local, made, answer>>

Null == 0
None == <<>>
Nodes == 1..Len(item)
Idle == [pc |-> "idle", call |-> "none", arg |-> Null, start |-> Null, node |-> Null,
         ahead |-> Null, previous |-> Null, passed |-> 0, sweeping |-> FALSE]

Init == /\ head = 1 /\ tail = Prefill + 1
        /\ item = [n \in 1..Prefill + 1 |-> IF n = 1 THEN Null ELSE 1 + (n % 2)]
        /\ next = [n \in 1..Prefill + 1 |-> IF n > Prefill THEN Null ELSE n + 1]
        /\ local = [t \in Threads |-> Idle] /\ made = [t \in Threads |-> 0] /\ answer = None

At(t, pc) == local[t].pc = pc
Become(t, frame) == local' = [local EXCEPT ![t] = frame] /\ UNCHANGED made
Silent == answer' = None
Linearize(t, result) == answer' = <<local[t].call, local[t].arg, result, t>>
Fresh(me, pc) == [Idle EXCEPT !.pc = pc, !.call = me.call, !.arg = me.arg, !.sweeping = me.sweeping]

Begin(t) ==
  /\ At(t, "idle") /\ made[t] < MaxCalls /\ made' = [made EXCEPT ![t] = @ + 1]
  /\ \E call \in Calls : \E arg \in IF call \in {"poll", "peek"} THEN {Null} ELSE Values :
       local' = [local EXCEPT ![t] = [Idle EXCEPT !.call = call, !.arg = arg,
                                        !.pc = CASE call = "offer" -> "tail" [] call = "peek" -> "peek" [] OTHER -> "head"]]
  /\ Silent /\ UNCHANGED heap

(* append: start is the hint. An offer beyond MaxNodes is abandoned before it has any effect. *)
ReadTail(t) == LET me == local[t] IN
  /\ At(t, "tail") /\ Silent /\ UNCHANGED heap
  /\ Become(t, IF tail = me.start /\ Fault # "no-rejoin" THEN [me EXCEPT !.pc = "rejoin"]
               ELSE [me EXCEPT !.pc = "seek", !.start = tail, !.node = tail])
Rejoin(t) == /\ At(t, "rejoin") /\ Silent /\ UNCHANGED heap
             /\ Become(t, [local[t] EXCEPT !.pc = "seek", !.node = head])
SeekLast(t) == LET me == local[t]  n == next[me.node] IN
  /\ At(t, "seek") /\ Silent /\ UNCHANGED heap
  /\ Become(t, IF n = Null THEN [me EXCEPT !.pc = "link"]
               ELSE IF n = me.node THEN [me EXCEPT !.pc = "tail"]
               ELSE IF Fault = "wait-for-tail" /\ me.node # me.start THEN Fresh(me, "tail")
               ELSE [me EXCEPT !.node = n])
Link(t) == LET me == local[t]  new == Len(item) + 1 IN
  /\ At(t, "link") /\ UNCHANGED <<head, tail>>
  /\ IF next[me.node] # Null \/ new > MaxNodes
     THEN /\ Become(t, IF next[me.node] # Null THEN [me EXCEPT !.pc = "seek"] ELSE Idle)
          /\ Silent /\ UNCHANGED <<item, next>>
     ELSE /\ item' = Append(item, me.arg) /\ next' = Append([next EXCEPT ![me.node] = new], Null)
          /\ Linearize(t, me.arg)
          /\ Become(t, IF me.node = me.start THEN Idle
                       ELSE [Idle EXCEPT !.pc = "swing", !.start = me.start, !.node = new])
SwingTail(t) == LET me == local[t] IN
  /\ At(t, "swing") /\ tail' = (IF tail = me.start THEN me.node ELSE tail)
  /\ Become(t, Idle) /\ Silent /\ UNCHANGED <<head, item, next>>

(* Both walks return node n, or Null, to the method that called them. *)
Return(me, n) == IF n = Null \/ me.sweeping THEN Idle
                 ELSE [Fresh(me, "item") EXCEPT !.node = n, !.previous = me.previous]
SawLink(t, n) == IF n = Null /\ ~local[t].sweeping THEN Linearize(t, Null) ELSE Silent
Restart(me) == [Fresh(me, "head") EXCEPT !.previous = me.previous]

(* firstLive *)
Arrive(me, n) == IF me.passed = 2 THEN [me EXCEPT !.pc = "advance", !.ahead = n] ELSE Return(me, n)
ReadHead(t) == /\ At(t, "head") /\ Silent /\ UNCHANGED heap
               /\ Become(t, [local[t] EXCEPT !.pc = "front", !.start = head, !.node = head])
FrontNext(t) == LET me == local[t]  n == next[me.node] IN
  /\ At(t, "front") /\ SawLink(t, n) /\ UNCHANGED heap
  /\ Become(t, IF n = Null THEN Arrive(me, Null) ELSE IF n = me.node THEN Restart(me)
               ELSE [me EXCEPT !.pc = "frontItem", !.ahead = n])
FrontItem(t) == LET me == local[t] IN
  /\ At(t, "frontItem") /\ Silent /\ UNCHANGED heap
  /\ Become(t, IF item[me.ahead] # Null THEN Arrive(me, me.ahead)
               ELSE [me EXCEPT !.pc = "front", !.node = me.ahead, !.ahead = Null,
                               !.passed = IF @ = 2 THEN 2 ELSE @ + 1])
AdvanceHead(t) == LET me == local[t] IN
  /\ At(t, "advance") /\ Silent /\ UNCHANGED <<tail, item, next>>
  /\ IF head = me.start THEN head' = me.node /\ Become(t, [me EXCEPT !.pc = "retire"])
     ELSE UNCHANGED head /\ Become(t, Return(me, me.ahead))
Retire(t) == LET me == local[t] IN
  /\ At(t, "retire") /\ next' = [next EXCEPT ![me.start] = me.start]
  /\ Become(t, Return(me, me.ahead)) /\ Silent /\ UNCHANGED <<head, tail, item>>

(* peek first tries the node behind the head, without a walk. *)
PeekHead(t) == /\ At(t, "peek") /\ Silent /\ UNCHANGED heap
               /\ Become(t, [local[t] EXCEPT !.pc = "peekNext", !.node = head])
PeekNext(t) == LET me == local[t]  n == next[me.node] IN
  /\ At(t, "peekNext") /\ Silent /\ UNCHANGED heap
  /\ Become(t, IF n = Null THEN Restart(me) ELSE [me EXCEPT !.pc = "item", !.node = n])

(* liveAfter(previous): start is the link that it first read. *)
Stop(me, n) == IF me.node # me.start THEN [me EXCEPT !.pc = "unlink", !.ahead = n] ELSE Return(me, n)
ReadLink(t) == LET me == local[t]  n == next[me.previous] IN
  /\ At(t, "after") /\ SawLink(t, n) /\ UNCHANGED heap
  /\ Become(t, IF n = Null THEN Idle ELSE [me EXCEPT !.pc = "linked", !.start = n, !.node = n])
LinkedItem(t) == LET me == local[t] IN
  /\ At(t, "linked") /\ Silent /\ UNCHANGED heap
  /\ Become(t, IF item[me.node] # Null THEN Return(me, me.node) ELSE [me EXCEPT !.pc = "skipItem"])
SkipItem(t) == LET me == local[t] IN
  /\ At(t, "skipItem") /\ Silent /\ UNCHANGED heap
  /\ Become(t, IF item[me.node] # Null THEN Stop(me, me.node) ELSE [me EXCEPT !.pc = "skipNext"])
SkipNext(t) == LET me == local[t]  n == next[me.node] IN
  /\ At(t, "skipNext") /\ SawLink(t, n) /\ UNCHANGED heap
  /\ Become(t, IF n = me.node THEN Restart(me)
               ELSE IF n # Null THEN [me EXCEPT !.pc = "skipItem", !.node = n]
               ELSE Stop(IF Fault = "unlink-last" THEN [me EXCEPT !.node = Null] ELSE me, Null))
Unlink(t) == LET me == local[t] IN
  /\ At(t, "unlink") /\ next' = [next EXCEPT ![me.previous] = IF @ = me.start THEN me.node ELSE @]
  /\ Become(t, Return(me, me.ahead)) /\ Silent /\ UNCHANGED <<head, tail, item>>

(* poll, peek, contains and remove, at a node that a walk returned *)
Searches(me) == me.call \in {"contains", "remove"}
GoOn(me) == IF Searches(me) THEN [Fresh(me, "after") EXCEPT !.previous = me.node] ELSE Restart(me)
Sweep(me) == [Idle EXCEPT !.pc = IF me.previous = Null THEN "head" ELSE "after",
                          !.previous = me.previous, !.sweeping = TRUE]
ReadItem(t) == LET me == local[t]  x == item[me.node] IN
  /\ At(t, "item") /\ UNCHANGED heap
  /\ IF x = Null \/ (Searches(me) /\ x # me.arg) THEN Become(t, GoOn(me)) /\ Silent
     ELSE IF me.call \in {"peek", "contains"} THEN Become(t, Idle) /\ Linearize(t, x)
     ELSE Become(t, [me EXCEPT !.pc = "claim", !.ahead = x]) /\ Silent
Claim(t) == LET me == local[t] IN
  /\ At(t, "claim") /\ UNCHANGED <<head, tail, next>>
  /\ IF item[me.node] # Null \/ (Fault = "plain-claim" /\ me.call = "remove")
     THEN /\ item' = [item EXCEPT ![me.node] = Null] /\ Linearize(t, me.ahead)
          /\ Become(t, IF me.call = "remove" THEN Sweep(me) ELSE Idle)
     ELSE UNCHANGED item /\ Silent /\ Become(t, GoOn(me))

Step(t) == \/ ReadTail(t) \/ Rejoin(t) \/ SeekLast(t) \/ Link(t) \/ SwingTail(t)
           \/ ReadHead(t) \/ FrontNext(t) \/ FrontItem(t) \/ AdvanceHead(t) \/ Retire(t)
           \/ ReadLink(t) \/ LinkedItem(t) \/ SkipItem(t) \/ SkipNext(t) \/ Unlink(t)
           \/ PeekHead(t) \/ PeekNext(t) \/ ReadItem(t) \/ Claim(t)
Finished == (\A t \in Threads : At(t, "idle") /\ made[t] = MaxCalls) /\ UNCHANGED vars
Next == Finished \/ \E t \in Threads : Begin(t) \/ Step(t)
Spec == Init /\ [][Next]_vars
AnyThread == Permutations(Threads)
----------------------------------------------------------------------------
Contents == SelectSeq(item, LAMBDA x : x # Null)
Sequential == INSTANCE SequentialQueue WITH queue <- Contents
Linearizable == [][Sequential!Next]_<<Contents, answer>>

HeadIsBeforeLiveNodes == \A n \in 1..head : item[n] = Null
LinksSkipOnlyDeadNodes ==
  \A n \in Nodes : \/ next[n] = Null /\ n = Len(item)
                   \/ next[n] = n /\ n < head
                   \/ next[n] > n /\ \A m \in n + 1..next[n] - 1 : item[m] = Null

(* Some thread keeps running, but any one thread may stop for ever at any step. *)
FairSpec == Spec /\ WF_vars(\E t \in Threads : Step(t))
Busy == {t \in Threads : ~At(t, "idle")}
LockFree == []<><<Busy \ Busy' # {}>>_vars \/ []<>(Busy = {})
=============================================================================

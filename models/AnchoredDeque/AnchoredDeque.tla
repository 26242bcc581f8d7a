--------------------------- MODULE AnchoredDeque ---------------------------
(* ConcurrentLinkedDeque, one shared access per step. See README.md. *)
EXTENDS Naturals, Sequences

CONSTANTS Programs, \* per thread, a sequence of sets: each call is any member of its set
          Sizes,    \* how many elements the deque may start with: 1, 2, 1, ...
          MaxNodes, Fault

VARIABLES anchor, item, link,   \* shared; nodes are numbered in the order they are pushed
          local, program,       \* per thread: its stack frame, and the calls it has left
          order, answer, could  \* history; see README.md
heap == <<anchor, item, link, order>>
vars == <<heap, local, program, answer, could>>

Threads == DOMAIN Programs
Null == 0
Stop == MaxNodes + 1
Ends == {"first", "last"}
Opposite(end) == IF end = "first" THEN "last" ELSE "first"
(* No two anchors of a run are equal, so equality here is identity in Java. *)
Blank == [first |-> Null, last |-> Null, pushes |-> 0, changed |-> Null, at |-> "none", removed |-> FALSE]
Idle == [pc |-> "idle", call |-> "none", end |-> "first", arg |-> Null, result |-> Null,
         now |-> Blank, helped |-> Blank, then |-> "call", node |-> Null, other |-> Null,
         match |-> Null, searched |-> 0, remaining |-> 0, far |-> FALSE]

Init == \E size \in Sizes :
        /\ anchor = [Blank EXCEPT !.first = 1, !.last = size, !.pushes = size, \* As the last push left it.
                      !.changed = IF size = 1 THEN Null ELSE size, !.at = IF size = 1 THEN "none" ELSE "last"]
        /\ item = [n \in 1..Stop |-> IF n <= size THEN 2 - (n % 2) ELSE Null]
        /\ link = [end \in Ends |-> [n \in 1..Stop |-> IF n > size THEN Null
                     ELSE IF end = "first" THEN n - 1 ELSE IF n = size THEN Null ELSE n + 1]]
        /\ order = [n \in 1..size |-> <<n, item[n]>>]
        /\ local = [t \in Threads |-> Idle] /\ program = Programs
        /\ answer = <<>> /\ could = [t \in Threads |-> {}]

At(t, pc) == local[t].pc = pc
Become(t, frame) == local' = [local EXCEPT ![t] = frame] /\ UNCHANGED program
Writes(t, frame) == Become(t, frame) /\ answer' = <<>> /\ UNCHANGED <<anchor, order>>
Reads(t, frame) == Writes(t, frame) /\ UNCHANGED <<item, link>>
Cas(end, n, old, new) == link' = [link EXCEPT ![end][n] = IF @ = old THEN new ELSE @] /\ UNCHANGED item
Again(me) == [me EXCEPT !.pc = "anchor", !.now = Blank, !.then = "call", !.node = Null, !.other = Null,
                        !.result = Null, !.remaining = 0, !.far = FALSE]
(* A call that changes nothing stops at "return", where ReadsAreCurrent checks its result. *)
Answers(me, result) == [Idle EXCEPT !.pc = "return", !.call = me.call, !.end = me.end,
                                    !.arg = me.arg, !.result = result]
Side(a, n) == IF n = a.first THEN "first" ELSE IF n = a.last THEN "last" ELSE "none"
(* To remove its node a call must read a link, but only if another node becomes an end. *)
Removing(me, result) == [me EXCEPT !.result = result,
  !.pc = IF Side(me.now, me.node) = "none" \/ me.now.first = me.now.last THEN "remove" ELSE "without"]

Begin(t) ==
  /\ At(t, "idle") /\ program[t] # <<>> /\ program' = [program EXCEPT ![t] = Tail(@)]
  /\ \E c \in Head(program[t]) :
       local' = [local EXCEPT ![t] = Again([Idle EXCEPT !.call = c[1], !.end = c[2], !.arg = c[3]])]
  /\ answer' = <<>> /\ UNCHANGED heap
Return(t) == At(t, "return") /\ Reads(t, Idle)

(* The local decisions of DequeSearch, between its shared accesses *)
From(me) == IF me.far THEN Opposite(me.end) ELSE me.end
Walk(me, a) == [me EXCEPT !.pc = "findItem", !.node = a[From(me)], !.remaining = a.pushes - me.searched]
NextRound(me) == Again([me EXCEPT !.searched = me.now.pushes])
Missed(me) == IF me.far \/ me.match # Null \/ me.searched = 0 \/ me.now.first = Null THEN NextRound(me)
              ELSE Walk([me EXCEPT !.far = TRUE], me.now)
Found(me) == IF me.call = "contains" THEN Answers(me, me.arg)
             ELSE IF me.far THEN Again([me EXCEPT !.searched = 0])
             ELSE NextRound([me EXCEPT !.match = me.node])
Find(me, a) == IF a.first = Null THEN Missed(me) ELSE Walk(me, a)
Decide(me) == IF me.now.pushes # me.searched /\ ~(Fault = "one-walk" /\ me.searched > 0)
              THEN Find(me, me.now)
              ELSE IF me.match = Null THEN Answers(me, Null)
              ELSE Removing([me EXCEPT !.node = me.match], me.arg)

(* settle works on the anchor in "helped", and then the caller goes on. *)
Settled(frame) == LET me == [frame EXCEPT !.node = Null, !.other = Null, !.helped = Blank] IN
  CASE me.then = "done" -> Idle
    [] me.then = "find" -> Find([me EXCEPT !.then = "call"], frame.helped)
    [] me.then = "call" ->
       CASE me.call = "push" -> [me EXCEPT !.pc = "push"]
         [] me.call = "poll" -> IF me.now.first = Null THEN Answers(me, Null)
                                ELSE [me EXCEPT !.pc = "item", !.node = me.now[me.end]]
         [] OTHER -> IF me.match # Null THEN [me EXCEPT !.pc = "match"] ELSE Decide(me)
Settle(frame, a) == LET me == [frame EXCEPT !.helped = a] IN
  IF a.changed = Null THEN Settled(me) ELSE [me EXCEPT !.pc = IF a.removed THEN "gone" ELSE "neighbour"]

ReadAnchor(t) == LET me == local[t] IN
  /\ At(t, "anchor")
  /\ Reads(t, IF me.call = "peek"
              THEN IF anchor.first = Null THEN Answers(me, Null)
                   ELSE [me EXCEPT !.pc = "item", !.node = anchor[me.end]]
              ELSE IF Fault = "no-helping" /\ anchor.removed /\ item[anchor.changed] # Null
                   THEN [me EXCEPT !.other = 1 - @] \* A busy wait that is not a stutter.
              ELSE Settle(IF me.then = "call" THEN [me EXCEPT !.now = anchor] ELSE me, anchor))

(* linkIn *)
ReadNeighbour(t) == LET me == local[t]  a == me.helped IN
  At(t, "neighbour") /\ Reads(t, [me EXCEPT !.pc = "outdated", !.node = link[Opposite(a.at)][a.changed]])
ReadOutdated(t) == LET me == local[t]  n == link[me.helped.at][me.node] IN
  At(t, "outdated") /\ Reads(t, IF n = me.helped.changed THEN Settled(me) ELSE [me EXCEPT !.pc = "recheck", !.other = n])
Recheck(t) == LET me == local[t] IN
  At(t, "recheck") /\ Reads(t, IF anchor = me.helped \/ Fault = "no-recheck" THEN [me EXCEPT !.pc = "linkIn"] ELSE Settled(me))
LinkIn(t) == LET me == local[t] IN
  At(t, "linkIn") /\ Cas(me.helped.at, me.node, me.other, me.helped.changed) /\ Writes(t, Settled(me))

(* settle of a removal: retire or bypass, and then clear the item *)
CheckGone(t) == LET me == local[t]  a == me.helped IN
  At(t, "gone") /\ Reads(t, IF item[a.changed] = Null THEN Settled(me)
                            ELSE [me EXCEPT !.pc = IF a.at = "none" THEN "before" ELSE "outward"])
CutOutward(t) == LET me == local[t]  a == me.helped IN
  /\ At(t, "outward") /\ link' = [link EXCEPT ![a.at][a.changed] = Stop]
  /\ UNCHANGED item /\ Writes(t, [me EXCEPT !.pc = "inward"])
CutInward(t) == LET me == local[t]  a == me.helped IN
  /\ At(t, "inward") /\ link' = [link EXCEPT ![Opposite(a.at)][a.changed] = a.changed]
  /\ UNCHANGED item /\ Writes(t, [me EXCEPT !.pc = "clear"])
ReadBefore(t) == LET me == local[t] IN
  At(t, "before") /\ Reads(t, [me EXCEPT !.pc = "after", !.node = link["first"][me.helped.changed]])
ReadAfter(t) == LET me == local[t] IN
  At(t, "after") /\ Reads(t, [me EXCEPT !.pc = "forward", !.other = link["last"][me.helped.changed]])
BypassForward(t) == LET me == local[t] IN
  At(t, "forward") /\ Cas("last", me.node, me.helped.changed, me.other) /\ Writes(t, [me EXCEPT !.pc = "backward"])
BypassBackward(t) == LET me == local[t] IN
  At(t, "backward") /\ Cas("first", me.other, me.helped.changed, me.node) /\ Writes(t, [me EXCEPT !.pc = "clear"])
Clear(t) == LET me == local[t] IN
  At(t, "clear") /\ item' = [item EXCEPT ![me.helped.changed] = Null] /\ UNCHANGED link /\ Writes(t, Settled(me))

(* The two CASes on the anchor. A push beyond MaxNodes is abandoned before it has any effect. *)
Commit(t, new) == LET me == local[t] IN
  /\ anchor' = new /\ answer' = <<me.call, me.end, me.arg, me.result, t>>
  /\ Become(t, Settle([Idle EXCEPT !.then = "done"], new))
Push(t) == LET me == local[t]  n == anchor.pushes + 1  neighbour == anchor[me.end] IN
  /\ At(t, "push")
  /\ IF anchor # me.now THEN Reads(t, Again(me)) ELSE IF n > MaxNodes THEN Reads(t, Idle)
     ELSE /\ item' = [item EXCEPT ![n] = me.arg] /\ link' = [link EXCEPT ![Opposite(me.end)][n] = neighbour]
          /\ order' = IF me.end = "first" THEN <<<<n, me.arg>>>> \o order ELSE Append(order, <<n, me.arg>>)
          /\ Commit(t, IF neighbour = Null THEN [Blank EXCEPT !.first = n, !.last = n, !.pushes = n]
                       ELSE [anchor EXCEPT ![me.end] = n, !.pushes = n, !.changed = n, !.at = me.end, !.removed = FALSE])
ReadNewEnd(t) == LET me == local[t] IN
  /\ At(t, "without")
  /\ Reads(t, [me EXCEPT !.pc = "remove", !.other = link[Opposite(Side(me.now, me.node))][me.node]])
Remove(t) == LET me == local[t]  side == Side(anchor, me.node)
                 marked == [anchor EXCEPT !.changed = me.node, !.at = side, !.removed = TRUE] IN
  /\ At(t, "remove")
  /\ IF anchor # me.now THEN Reads(t, Again(me))
     ELSE /\ order' = SelectSeq(order, LAMBDA entry : entry[1] # me.node) /\ UNCHANGED <<item, link>>
          /\ Commit(t, IF anchor.first = anchor.last THEN [marked EXCEPT !.first = Null, !.last = Null]
                       ELSE IF side = "none" THEN marked ELSE [marked EXCEPT ![side] = me.other])

(* pollAt and peekAt *)
ReadItem(t) == LET me == local[t]  x == item[me.node] IN
  At(t, "item") /\ Reads(t, IF x = Null THEN Again(me) ELSE IF me.call = "peek" THEN Answers(me, x)
                            ELSE Removing(me, x))

(* DequeSearch *)
CheckMatch(t) == LET me == local[t] IN
  At(t, "match") /\ Reads(t, Decide(IF item[me.match] = Null THEN [me EXCEPT !.match = Null, !.searched = 0] ELSE me))
FindItem(t) == LET me == local[t]  x == item[me.node] IN
  At(t, "findItem") /\ Reads(t, IF x = me.arg THEN Found(me)
                                ELSE [me EXCEPT !.pc = "findLink", !.remaining = IF x = Null THEN @ ELSE @ - 1])
FindLink(t) == LET me == local[t]  n == link[Opposite(From(me))][me.node] IN
  At(t, "findLink") /\ Reads(t, IF n = me.node THEN [me EXCEPT !.pc = "anchor", !.then = "find"]
                                ELSE IF n = Null \/ me.remaining = 0 THEN Missed(me)
                                ELSE [me EXCEPT !.pc = "findItem", !.node = n])

Contents == [i \in 1..Len(order) |-> order[i][2]]
Sequential == INSTANCE SequentialDeque WITH deque <- Contents
Could(t) == LET me == local[t] IN
  IF me.call \in {"none", "push"} THEN {} ELSE {Sequential!Result(me.call, me.end, me.arg)}
Record == could' = [t \in Threads |-> IF local'[t].call = "none" THEN {} ELSE could[t] \cup Could(t)']

Step(t) == /\ \/ ReadAnchor(t) \/ ReadNeighbour(t) \/ ReadOutdated(t) \/ Recheck(t) \/ LinkIn(t)
              \/ CheckGone(t) \/ CutOutward(t) \/ CutInward(t) \/ ReadBefore(t) \/ ReadAfter(t)
              \/ BypassForward(t) \/ BypassBackward(t) \/ Clear(t) \/ Push(t) \/ ReadNewEnd(t) \/ Remove(t)
              \/ ReadItem(t) \/ CheckMatch(t) \/ FindItem(t) \/ FindLink(t) \/ Return(t)
           /\ Record
Finished == (\A t \in Threads : At(t, "idle") /\ program[t] = <<>>) /\ UNCHANGED vars
Next == Finished \/ \E t \in Threads : (Begin(t) /\ Record) \/ Step(t)
Spec == Init /\ [][Next]_vars
----------------------------------------------------------------------------
ChangesAreAtomic == [][Sequential!Next]_<<Contents, answer>>
ReadsAreCurrent == \A t \in Threads : At(t, "return") => local[t].result \in could[t]

AnchorNamesTheEnds == <<anchor.first, anchor.last>> =
                        IF order = <<>> THEN <<Null, Null>> ELSE <<order[1][1], order[Len(order)][1]>>
LinksAreOneChangeBehind ==
  \A i \in 1..Len(order) - 1 : LET m == order[i][1]  n == order[i + 1][1]  c == anchor.changed IN
    \/ link["last"][m] = n /\ link["first"][n] = m
    \/ IF anchor.removed THEN item[c] # Null /\ link["first"][c] = m /\ link["last"][c] = n ELSE c \in {m, n}

(* Some thread keeps running, but any one thread may stop for ever at any step. *)
FairSpec == Spec /\ WF_vars(\E t \in Threads : Step(t))
Busy == {t \in Threads : ~At(t, "idle")}
LockFree == []<><<Busy \ Busy' # {}>>_vars \/ []<>(Busy = {})
=============================================================================

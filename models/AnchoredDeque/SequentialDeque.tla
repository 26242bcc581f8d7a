-------------------------- MODULE SequentialDeque --------------------------
(* A deque whose calls are atomic. A step that changes it sets answer to
   <<call, end, argument, result, thread>>; any other step sets it to <<>>.
   Null stands for both null and false. *)
EXTENDS Naturals, Sequences
VARIABLES deque, answer

Null == 0
(* The place nearest to the end that the call would look at, or Null. *)
Place(call, end, x) ==
  LET places == {i \in 1..Len(deque) : call \in {"poll", "peek"} \/ deque[i] = x} IN
  IF places = {} THEN Null
  ELSE CHOOSE i \in places : \A j \in places : IF end = "first" THEN i <= j ELSE i >= j
Result(call, end, x) == LET i == Place(call, end, x) IN IF i = Null THEN Null ELSE deque[i]

Does(call, end, x, result) ==
  IF call = "push" THEN deque' = IF end = "first" THEN <<x>> \o deque ELSE Append(deque, x)
  ELSE LET i == Place(call, end, x) IN
       /\ i # Null /\ result = deque[i]
       /\ deque' = SubSeq(deque, 1, i - 1) \o SubSeq(deque, i + 1, Len(deque))

Next == IF answer' = <<>> THEN deque' = deque ELSE Does(answer'[1], answer'[2], answer'[3], answer'[4])
=============================================================================

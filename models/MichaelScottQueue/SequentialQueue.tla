-------------------------- MODULE SequentialQueue --------------------------
(* A FIFO queue whose calls are atomic. A step sets answer to <<call, argument, result, thread>>,
   or to <<>> if no call takes effect. The thread keeps two equal answers in a row from passing as
   one step and a stutter. Null stands for both null and false. *)
EXTENDS Naturals, Sequences
VARIABLES queue, answer

Null == 0
Front == IF queue = <<>> THEN Null ELSE Head(queue)
Places(x) == {i \in 1..Len(queue) : queue[i] = x}
Found(x) == IF Places(x) = {} THEN Null ELSE x
Without(x) == IF Places(x) = {} THEN queue
              ELSE LET i == CHOOSE i \in Places(x) : \A j \in Places(x) : i <= j
                   IN SubSeq(queue, 1, i - 1) \o SubSeq(queue, i + 1, Len(queue))

Does(call, x, result) ==
  CASE call = "offer"    -> result = x /\ queue' = Append(queue, x)
    [] call = "poll"     -> result = Front /\ queue' = Without(Front)
    [] call = "peek"     -> result = Front /\ queue' = queue
    [] call = "remove"   -> result = Found(x) /\ queue' = Without(x)
    [] call = "contains" -> result = Found(x) /\ queue' = queue

Next == IF answer' = <<>> THEN queue' = queue ELSE Does(answer'[1], answer'[2], answer'[3])
=============================================================================

package org.heddle.testbed.verify;

import java.util.List;
import java.util.Map;
import org.heddle.testbed.run.Result;

/**
 * What came of verifying a class.
 *
 * @param contracts those that it was checked against; none for a custom class
 * @param results one for each claim
 * @param notChecked the methods and keys that were skipped, each with the reason, and under "lines"
 *     those on which threads never raced
 * @param jvmFlags the flags of the child JVMs, by engine
 */
public record Verification(
    List<Contract> contracts,
    List<Result> results,
    Map<String, String> notChecked,
    Map<String, List<String>> jvmFlags) {}

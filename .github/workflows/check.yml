# Quick on every push, deep once a week, each on x86 and on ARM, where jcstress sees more reordering.
name: check

on:
  push:
  pull_request:
  schedule:
    - cron: "17 2 * * 0"

permissions:
  contents: read

env:
  DEPTH: ${{ github.event_name == 'schedule' && 'deep' || 'quick' }}

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        java: [17, 25]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: "${{ matrix.java }}", cache: maven }
      - run: mvn -B test

  shard:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
        shard: [1, 2, 3, 4]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17, cache: maven }
      - run: ./heddle check --races --depth "$DEPTH" --shard ${{ matrix.shard }}/4 --out results
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: results-${{ matrix.runner }}-shard-${{ matrix.shard }}
          path: results

  # One report for each architecture, so that losing all the shards of one cannot go unnoticed.
  report:
    needs: shard
    if: ${{ !cancelled() }}
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17, cache: maven }
      - uses: actions/download-artifact@v4
        with:
          pattern: results-${{ matrix.runner }}-shard-*
          path: results
      - run: ./heddle report results
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report-${{ matrix.runner }}
          path: results/report.html

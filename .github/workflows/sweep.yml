name: Sweep

on:
  workflow_dispatch:
    inputs:
      shards:
        description: Number of machines
        default: "4"
      options:
        description: Options of "thirring run"
        default: --plan full

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    outputs:
      shards: ${{ steps.list.outputs.shards }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v5
        with: {distribution: temurin, java-version: "17", cache: maven}
      - run: mvn -B -q -Prelease -Dmaven.test.skip package
      - uses: actions/upload-artifact@v7
        with:
          name: release
          path: benchmarks/target/thirring-bench-*.tar.gz
      - id: list
        env:
          SHARDS: ${{ inputs.shards }}
        run: echo "shards=[$(seq -s, 1 "$SHARDS")]" >>"$GITHUB_OUTPUT"

  measure:
    needs: build
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: ${{ fromJSON(needs.build.outputs.shards) }}
    steps:
      # For a --matrix file that lives in the repository.
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v5
        with: {distribution: temurin, java-version: "17"}
      - uses: actions/download-artifact@v8
        with: {name: release}
      - env:
          SHARD: ${{ matrix.shard }}/${{ inputs.shards }}
          OPTIONS: ${{ inputs.options }}
        run: |
          tar xzf thirring-bench-*.tar.gz
          read -ra options <<<"$OPTIONS"
          thirring-bench-*/bin/thirring run --shard "$SHARD" --out shard "${options[@]}"
      - uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: shard

  merge:
    needs: measure
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-java@v5
        with: {distribution: temurin, java-version: "17"}
      - uses: actions/download-artifact@v8
      - shell: bash
        run: |
          tar xzf release/thirring-bench-*.tar.gz
          thirring-bench-*/bin/thirring merge shard-* --out merged | tee summary.txt
          sed 's/^/    /' summary.txt >>"$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        with: {name: merged, path: merged}

name: Performance

on:
  pull_request:
  workflow_dispatch:
    inputs:
      base:
        description: The branch, tag or full commit hash to compare with
        default: main

permissions:
  contents: read

concurrency:
  group: performance-${{ github.ref }}
  cancel-in-progress: true

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      # For a pull request this is the merge with its base, so the two sides differ by the request.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2

      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven

      - name: Fetch the chosen base
        if: github.event_name == 'workflow_dispatch'
        env:
          BASE: ${{ inputs.base }}
        run: git fetch --depth=1 -- origin "$BASE"

      - name: Compare with the base
        env:
          BASE: ${{ github.event_name == 'pull_request' && 'HEAD^1' || 'FETCH_HEAD' }}
        run: scripts/thirring gate "$BASE" --out "$RUNNER_TEMP/gate"

      - name: Write the job summary
        if: ${{ !cancelled() }}
        run: |
          if [ -f "$RUNNER_TEMP/gate/summary.md" ]; then
            cat "$RUNNER_TEMP/gate/summary.md"
          else
            echo "The gate stopped before a verdict. The log of this job says why."
          fi >> "$GITHUB_STEP_SUMMARY"

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: performance
          path: ${{ runner.temp }}/gate
          if-no-files-found: ignore

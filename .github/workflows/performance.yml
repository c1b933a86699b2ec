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
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - uses: ./.github/actions/gate
        with:
          base: ${{ inputs.base }}

name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          # The last one is the default. .ci/kernels finds the other by JAVA_HOME_25_X64.
          java-version: |
            25
            17
          cache: maven
      - run: bash .ci/run

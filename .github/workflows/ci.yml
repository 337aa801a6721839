name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  verify:
    runs-on: ubuntu-latest
    # The formatters' versions are Debian's, so it runs there.
    container: debian:12
    timeout-minutes: 60
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git maven openjdk-17-jdk-headless python3 procps
      - uses: actions/checkout@v4
        with:
          # The public signatures are compared with those of the last release's commit.
          fetch-depth: 0
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE" && .ci/run

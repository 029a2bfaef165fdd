name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # .ci/run installs Chromium with apt-get. That needs root, and Debian: Ubuntu's is a snap.
    container:
      image: python:3.11-bookworm
      options: --shm-size=2g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: .ci/run

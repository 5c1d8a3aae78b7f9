# Builds every package for a version's tag, and attaches them to a draft release.
# It passes actionlint, and has never been run.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  native:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu on offer, so that the files run on most systems.
          - { system: ubuntu-22.04, name: linux-x64 }
          - { system: ubuntu-22.04-arm, name: linux-arm64 }
          - { system: macos-15, name: macos-arm64 }
          - { system: macos-15-intel, name: macos-x64 }
          - { system: windows-2025, name: windows-x64 }
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install Rust and maturin
        run: |
          rustup toolchain install 1.95 --profile minimal
          rustup default 1.95
          python -m pip install maturin==1.16.0
      - name: Build the wheel and the add-on
        run: python .ci/package_native.py packages
      - name: Build the program
        env:
          NAME: splinecast-${{ matrix.name }}
          PROGRAM: splinecast${{ runner.os == 'Windows' && '.exe' || '' }}
        run: |
          cargo build --release --locked -p splinecast
          mkdir "$NAME"
          cp "target/release/$PROGRAM" README.md LICENSE-* "$NAME"
          python .ci/licences splinecast >"$NAME/LICENSE-THIRD-PARTY"
          "$NAME/$PROGRAM" convert fixtures/points/road.csv -o road.svg -o road.dxf
          if [[ $RUNNER_OS == Windows ]]; then
            python -m zipfile --create "packages/$NAME.zip" "$NAME"
          else
            tar -czf "packages/$NAME.tar.gz" "$NAME"
          fi
      - name: Try the wheel
        run: |
          python -m pip install packages/*.whl
          python -m splinecast diff road.svg road.dxf
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.name }}
          path: packages

  web:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/package-web packages
      - uses: actions/upload-artifact@v5
        with:
          name: web
          path: packages

  draft:
    if: github.ref_type == 'tag'
    needs: [native, web]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v6
        with:
          path: packages
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --notes "See CHANGELOG.md." packages/*

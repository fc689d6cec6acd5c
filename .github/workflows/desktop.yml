name: Desktop

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
        include:
          - os: ubuntu-latest
            display: xvfb-run
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # Makes a missing binary a failure and not a skipped test.
      KERBLINE_REQUIRE_ELECTRON: '1'
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm run setup
      - name: Allow the user namespaces that Chromium's sandbox needs
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Test in Electron, and on the GDAL that users get
        run: ${{ matrix.display }} npx vitest run test/main/electron test/packaging test/native/gdal/versions
      - name: Test on Windows' paths, locks and processes
        if: runner.os == 'Windows'
        run: npm run test:windows
      - run: npm run installers
      - name: Install on Windows
        if: runner.os == 'Windows'
        run: |
          Start-Process (Get-Item dist/installers/Kerbline-*.exe) -Wait -ArgumentList '/S', "/D=$env:RUNNER_TEMP\Kerbline"
          "KERBLINE_INSTALLED=$env:RUNNER_TEMP\Kerbline\Kerbline.exe" >> $env:GITHUB_ENV
      - name: Mount the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/installers/Kerbline-*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          echo "KERBLINE_INSTALLED=$RUNNER_TEMP/image/Kerbline.app/Contents/MacOS/Kerbline" >> "$GITHUB_ENV"
      - name: Unpack the AppImage
        if: runner.os == 'Linux'
        run: |
          cd "$RUNNER_TEMP"
          "$GITHUB_WORKSPACE"/dist/installers/Kerbline-*.AppImage --appimage-extract > /dev/null
          echo "KERBLINE_INSTALLED=$RUNNER_TEMP/squashfs-root/kerbline" >> "$GITHUB_ENV"
      - name: Launch the installed app
        run: ${{ matrix.display }} npx vitest run test/main/electron/real -t installed
      - uses: actions/upload-artifact@v4
        with:
          name: kerbline-${{ runner.os }}
          path: dist/installers/Kerbline-*
          if-no-files-found: error

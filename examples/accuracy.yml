# A GitHub Actions job that fails when a change makes the solver less accurate, or breaks one of its promises.
# Run `npm ci && npm pack` in a clone of kinbench, and copy the .tgz file here. Then do this once, and commit that
# file, package.json, package-lock.json and baseline.json:
#   test -f package.json || npm init -y
#   npm install --save-dev ./kinbench-*.tgz
#   npx --no kinbench verify solver.yaml
#   npx --no kinbench gate --baseline baseline.json --results kinbench-out/results.json --update
# Repeat the last two lines to accept a change. With --no, npx never downloads another package of that name.
name: accuracy
on: [push, pull_request]
jobs:
  accuracy:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 24 }
      - run: npm ci
      # Install what the solver needs here, such as NumPy.
      - run: npx --no kinbench verify solver.yaml --out kinbench-out
      # The gate writes its own verdict into the report, also after a failed check.
      - if: ${{ !cancelled() }}
        run: npx --no kinbench gate --baseline baseline.json --results kinbench-out/results.json --out kinbench-gate
      - if: always()
        run: cat kinbench-gate/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: kinbench-report
          path: |
            kinbench-out
            kinbench-gate

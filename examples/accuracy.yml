# A GitHub Actions job that fails when a change makes the solver less accurate, or breaks one of its promises.
# Once, and commit the results:
#   npm install --save-dev URL-OF-KINBENCH
#   npx kinbench verify solver.yaml
#   npx kinbench gate --baseline baseline.json --results kinbench-out/results.json --update
# Repeat the last two lines to accept a change.
name: accuracy
on: [push, pull_request]
jobs:
  accuracy:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: npm ci
      # Install what the solver needs here, such as NumPy.
      - run: npx kinbench verify solver.yaml --out kinbench-out
      - run: npx kinbench gate --baseline baseline.json --results kinbench-out/results.json
      - if: always()
        run: cat kinbench-out/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with: { name: kinbench-report, path: kinbench-out }

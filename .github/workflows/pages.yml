# Publishes the app over HTTPS. Once, under Settings → Pages, set Source to "GitHub Actions".
name: Publish the app

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      # This builds the app, and nothing is published unless every check passes.
      - run: .ci/run
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist/app
      - id: deployment
        uses: actions/deploy-pages@v5

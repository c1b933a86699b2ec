name: JMH regression gate
description: Compares the checkout with its base on this runner, and fails on a regression.

inputs:
  base:
    description: >-
      The branch, tag or full commit hash to compare with. By default the first parent of the
      checkout, which for a pull request is its base.
  args:
    description: Further arguments of 'thirring gate', such as "Parser --threshold 10".
  working-directory:
    description: The checkout.
    default: .
  artifact:
    description: The name under which the reports are kept.
    default: performance

outputs:
  folder:
    description: The reports, which 'thirring history add' also takes.
    value: ${{ steps.gate.outputs.folder }}

runs:
  using: composite
  steps:
    - id: gate
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        GATE_BASE: ${{ inputs.base }}
        GATE_ARGS: ${{ inputs.args }}
      run: bash "$GITHUB_ACTION_PATH/run"

    - uses: actions/upload-artifact@v7
      if: ${{ !cancelled() && steps.gate.outputs.folder }}
      with:
        name: ${{ inputs.artifact }}
        path: ${{ steps.gate.outputs.folder }}
        if-no-files-found: ignore

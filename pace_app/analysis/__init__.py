"""Questions that need more than one result, or none: comparisons, rankings, searches, signals, airways and logs.

Answers here are figures and notices. Their sentences, tables and plots belong to `presentation`. This package may use
`systems` and what lies below it.
"""

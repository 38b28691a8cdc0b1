"""The tabs under the maps, which say what changed, when and why."""

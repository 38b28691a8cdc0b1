"""The Qt window. It may import `figures` and the layers below, and leaves computing and wording results to them."""

"""The choice among many options: what each achieves, whether it meets the requirement, and which is best."""

"""The one tolerant reader of users' tables, and tables for writing and showing. It may use `earth` and `base`."""

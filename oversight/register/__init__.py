"""The public register: what staff release of the filings, and the past years loaded from a published file."""

"""What differs between two versions of a report. No Django, no law."""

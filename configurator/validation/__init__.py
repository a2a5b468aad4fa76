"""The verdict on a code: its text, then the rules, then the duty, then the price.

Start at `validator.validate`. Each judge hands on to the next: line, text, rules, duty.
"""

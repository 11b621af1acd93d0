"""An app that exists only in the tests: small jobs that misbehave on request."""

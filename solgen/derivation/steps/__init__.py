"""Steps are data. The templates word each kind, by the name that `Step.kind` gives."""

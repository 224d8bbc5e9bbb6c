"""The one model of members, how any file opens as it, and the rules that members use."""

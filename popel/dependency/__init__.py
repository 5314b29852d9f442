"""The dependency level: phrases, their valency, and the features that flow between governor and dependent."""

"""Word forms by class: a lemma has a class, a class has endings."""

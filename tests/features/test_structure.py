import pytest

from popel.features.lattice import CycleError, Lattice
from popel.features.structure import Clash, Structure, absorb, flatten, subsumes, unify

SORTS = Lattice({"nominative": ["direct"], "accusative": ["direct", "oblique"], "dative": ["oblique"]})


def structure(**values):
    return absorb(Structure(), frozenset((path.replace("_", "."), sort) for path, sort in values.items()), SORTS)


def test_sorts_unify_to_their_greatest_common_subsort():
    one, other = structure(case="direct", agr_person="3"), structure(case="oblique", agr_number="plural")
    unify(one, other, SORTS)
    assert flatten(one) == flatten(other) == {("case", "accusative"), ("agr.person", "3"), ("agr.number", "plural")}


def test_sorts_without_a_common_subsort_clash():
    with pytest.raises(Clash, match="exclude each other"):
        unify(structure(case="direct"), structure(case="dative"), SORTS)


def test_a_shared_value_changes_in_both_places():
    clause = Structure()
    unify(clause.child("subject").child("agr"), clause.child("verb").child("agr"), SORTS)
    unify(clause, structure(subject_agr_number="plural"), SORTS)
    assert ("verb.agr.number", "plural") in flatten(clause)


def test_subsumption_goes_one_way():
    general, special = structure(case="direct"), structure(case="accusative", number="plural")
    assert subsumes(general, special, SORTS)
    assert not subsumes(special, general, SORTS)
    assert not subsumes(general, structure(case="dative"), SORTS)


def test_a_cycle_of_sorts_is_named():
    with pytest.raises(CycleError, match="a → b → a"):
        Lattice({"a": ["b"], "b": ["a"]})

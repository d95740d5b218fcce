"""Which prices are so low that the bidder should explain them?"""

from collections.abc import Iterator, Sequence
from statistics import median

from reportgen.core.phrases import Phrase, phrase, without_group
from reportgen.core.units import Kind
from reportgen.evaluation.offer import Offer
from reportgen.tender.issue import Tender

# Of the other offers' median: for an item, and for a whole price.
_LOW_ITEM, _LOW_TOTAL = 0.2, 0.5
# Of the others' total. A lesser item cannot sway the award.
_WEIGHTY = 0.03
# No bidder gives these away, so they need no other offer to show it.
_NEVER_FREE = ("pump_type", "pipes")


def low_prices(tender: Tender, offer: Offer, offers: Sequence[Offer]) -> Iterator[Phrase]:
    others = [each for each in offers if each.bidder != offer.bidder and each.price]
    usual_total = median(each.price or 0 for each in others) if others else 0
    if offer.price and offer.price < _LOW_TOTAL * usual_total:
        yield phrase("evaluation.low.total", price=Kind.PRICE.of(offer.price), usual=Kind.PRICE.of(usual_total))
    for number, price in offer.unit_prices.items():
        item = tender.items[number]
        theirs = [each.unit_prices[number] for each in others if each.unit_prices.get(number)]
        usual = median(theirs) if theirs else 0
        if price < _LOW_ITEM * usual and usual * item.total >= _WEIGHTY * usual_total:
            prices = {"price": Kind.PRICE.of(price), "usual": Kind.PRICE.of(usual)}
            yield phrase("evaluation.low.item", item=number, description=item.description, **prices)
        elif not price and item.total and without_group(item.clause) in _NEVER_FREE:
            yield phrase("evaluation.low.free", item=number, description=item.description)

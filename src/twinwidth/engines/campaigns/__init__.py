"""How each kind of search is spread over a cluster. search/campaign.py has the protocol."""

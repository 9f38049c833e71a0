name: ticket

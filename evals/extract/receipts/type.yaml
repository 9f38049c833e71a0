name: receipt

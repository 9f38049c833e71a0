name: contract

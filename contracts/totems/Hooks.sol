// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

// A hook runs after the change and its event, and undoes both by reverting. The ticker is always in upper case.

interface IModCreated {
    /// @dev Balances can be read, but nothing can move until the creation ends.
    function onCreated(string calldata ticker, address creator) external;
}

interface IModMint {
    /// @param amount What the minter received, whatever it asked for.
    function onMint(
        string calldata ticker,
        address minter,
        uint256 amount,
        uint256 payment,
        string calldata memo
    ) external;
}

interface IModBurn {
    function onBurn(string calldata ticker, address owner, uint256 amount, string calldata memo) external;
}

interface IModTransfer {
    /// @dev Runs for mints too, with the minter mod as `from`.
    function onTransfer(
        string calldata ticker,
        address from,
        address to,
        uint256 amount,
        string calldata memo
    ) external;
}

interface IModTransferOwnership {
    function onTransferOwnership(string calldata ticker, address previousOwner, address newOwner) external;
}

interface IModMinter {
    /// @dev Gets the mint's whole value, and hands totems out with `TotemsLibrary.transfer`.
    function mint(string calldata ticker, address minter, uint256 amount, string calldata memo) external payable;
}

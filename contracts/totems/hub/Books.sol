// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IHub} from "../IHub.sol";
import {Blobs} from "../shared/Blobs.sol";
import {Hook, MintAllocation, RelayInfo, TotemDetails, TotemMods} from "../Types.sol";
import {Tickers} from "./Tickers.sol";

/// @notice What a mod may do for one totem.
struct Grant {
    bool isLicensed;
    bool isMinter;
    bool isUnlimited;
}

/// @notice Everything about one totem. `supply` is the sum of `balances`, and `holders` counts those above zero.
/// @dev The fields up to `hasMoved` share the one slot that a plain transfer reads beside the two balances.
// solhint-disable-next-line gas-struct-packing
struct Book {
    uint56 transfers;
    uint48 holders;
    uint48 mints;
    uint48 burns;
    uint8 transferHooks;
    uint8 mintHooks;
    uint8 burnHooks;
    bool isActive;
    bool hasRelay;
    bool hasUnlimitedMinter;
    bool hasMoved;
    address creator;
    uint48 createdAt;
    uint48 updatedAt;
    uint256 supply;
    address charter;
    address relay;
    RelayInfo[] relays;
    mapping(address account => uint256) balances;
    mapping(address mod => Grant) grants;
    mapping(Hook => address[200]) hooks;
    uint256 listingCount;
    /// @dev Nonzero for every entry of `relays` but `relay`, and never reused, so that removing one ends its opt-ins.
    mapping(address relay => uint256) listings;
    mapping(address holder => mapping(uint256 listing => bool)) optIns;
}

/// @notice What was fixed at creation, kept as a blob.
struct Charter {
    TotemDetails details;
    MintAllocation[] allocations;
    TotemMods mods;
}

/// @notice The hub's state, and the way from a ticker to it.
abstract contract Books is IHub {
    mapping(bytes32 key => Book) internal _books;

    /// @dev The book is blank if there is no such totem.
    function _open(string calldata ticker) internal view returns (Book storage book, string memory upper) {
        upper = Tickers.upper(ticker);
        book = _books[keccak256(bytes(upper))];
    }

    function _peek(string calldata ticker) internal view returns (Book storage book) {
        (book, ) = _open(ticker);
    }

    function _find(string calldata ticker) internal view returns (Book storage book) {
        string memory upper;
        (book, upper) = _open(ticker);
        if (book.creator == address(0)) revert TotemNotFound(upper);
    }

    function _openActive(string calldata ticker) internal view returns (Book storage book, string memory upper) {
        (book, upper) = _open(ticker);
        if (book.isActive) return (book, upper);
        if (book.creator == address(0)) revert TotemNotFound(upper);
        revert TotemNotActive();
    }

    function _openAsCreator(
        string calldata ticker,
        address caller
    ) internal view returns (Book storage book, string memory upper) {
        (book, upper) = _openActive(ticker);
        if (caller != book.creator) revert Unauthorized();
    }

    function _charterOf(Book storage book) internal view returns (Charter memory) {
        return abi.decode(Blobs.read(book.charter), (Charter));
    }
}

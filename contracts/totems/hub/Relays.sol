// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IRelay, IRelayFactory} from "../relay/IRelay.sol";
import {MintAllocation, RelayInfo} from "../Types.sol";
import {Book, Books} from "./Books.sol";

/// @notice Who may act for a totem's holders. The one relay from the hub's own factory acts for all and stays for
/// good. Any other acts only while the creator lists it, and only for holders who opted in to it.
abstract contract Relays is Books {
    address private immutable _FACTORY;

    constructor(address factory) {
        _FACTORY = factory;
    }

    function createRelay(string calldata ticker, address factory, string memory standard) external returns (address) {
        return _createRelay(ticker, msg.sender, factory, standard);
    }

    function createRelayFor(string calldata ticker, address caller) external returns (address) {
        if (msg.sender != _FACTORY) revert Unauthorized();
        return _createRelay(ticker, caller, _FACTORY, "ERC20");
    }

    function addRelay(string calldata ticker, address relay, string memory standard) external {
        (Book storage book, string memory upper) = _openAsCreator(ticker, msg.sender);
        _list(book, upper, relay, standard);
    }

    function removeRelay(string calldata ticker, address relay) external {
        (Book storage book, string memory upper) = _openAsCreator(ticker, msg.sender);
        if (book.hasRelay && relay == book.relay) revert RelayIsPermanent(relay);
        if (book.listings[relay] == 0) revert RelayNotFound(relay);
        delete book.listings[relay];

        RelayInfo[] storage relays = book.relays;
        uint256 index;
        while (relays[index].relay != relay) ++index;
        RelayInfo memory last = relays[relays.length - 1];
        relays[index].relay = last.relay;
        relays[index].standard = last.standard;
        relays.pop();
        emit RelayRevoked(upper, relay);
    }

    function setRelayOptIn(string calldata ticker, address relay, bool optedIn) external {
        (Book storage book, string memory upper) = _openActive(ticker);
        if (book.hasRelay && relay == book.relay) revert RelayIsPermanent(relay);
        uint256 listing = book.listings[relay];
        if (optedIn && listing == 0) revert RelayNotFound(relay);
        book.optIns[msg.sender][listing] = optedIn;
        emit RelayOptInSet(upper, msg.sender, relay, optedIn);
    }

    function hasOptedIn(string calldata ticker, address holder, address relay) external view returns (bool) {
        Book storage book = _peek(ticker);
        return book.optIns[holder][book.listings[relay]];
    }

    function relayOf(string calldata ticker) external view returns (address) {
        return _peek(ticker).relay;
    }

    function relayFactory() external view returns (address) {
        return _FACTORY;
    }

    function getRelays(string calldata ticker) external view returns (RelayInfo[] memory) {
        return _peek(ticker).relays;
    }

    /// @notice The first match, or zero. The relay from the hub's own factory goes before any other.
    function getRelayOfStandard(string calldata ticker, string memory standard) external view returns (address found) {
        Book storage book = _peek(ticker);
        RelayInfo[] memory relays = book.relays;
        for (uint256 i = 0; i < relays.length; ++i) {
            if (keccak256(bytes(relays[i].standard)) != keccak256(bytes(standard))) continue;
            if (found == address(0) || relays[i].relay == book.relay) found = relays[i].relay;
        }
    }

    function _createRelay(
        string calldata ticker,
        address caller,
        address factory,
        string memory standard
    ) private returns (address relay) {
        (Book storage book, string memory upper) = _openAsCreator(ticker, caller);
        if (factory == _FACTORY && book.hasRelay) revert RelayAlreadyAdded(book.relay);
        relay = IRelayFactory(factory).createRelay(upper);
        if (factory != _FACTORY) {
            _list(book, upper, relay, standard);
            return relay;
        }

        // The creator could have foreseen the address, and listed it as an ordinary relay.
        if (book.listings[relay] != 0) revert RelayAlreadyAdded(relay);
        _append(book, upper, relay, standard);
        book.relay = relay;
        book.hasRelay = true;
        // Once anything has moved, the allocations no longer tell who holds what.
        if (book.hasMoved) return relay;
        MintAllocation[] memory allocations = _charterOf(book).allocations;
        for (uint256 i = 0; i < allocations.length; ++i) {
            uint256 amount = allocations[i].amount;
            if (amount != 0) IRelay(relay).announce(address(0), allocations[i].recipient, amount);
        }
    }

    function _list(Book storage book, string memory upper, address relay, string memory standard) private {
        if (relay == address(0)) revert InvalidRelay(relay);
        if (book.listings[relay] != 0 || relay == book.relay) revert RelayAlreadyAdded(relay);
        book.listings[relay] = ++book.listingCount;
        _append(book, upper, relay, standard);
    }

    function _append(Book storage book, string memory upper, address relay, string memory standard) private {
        RelayInfo storage info = book.relays.push();
        info.relay = relay;
        info.standard = standard;
        emit RelayAuthorized(upper, relay);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Fees} from "../shared/Fees.sol";
import {Pages} from "../shared/Pages.sol";
import {Totem, TotemStats} from "../Types.sol";
import {Book, Charter, Grant} from "./Books.sol";
import {Creation} from "./Creation.sol";
import {Licences} from "./Licences.sol";
import {Relays} from "./Relays.sol";
import {Tickers} from "./Tickers.sol";

/// @notice The hub: every totem's balances in one contract, with no owner, no upgrade and no funds of its own.
contract Totems is Creation, Relays {
    /// @param proxy The proxy mod. Like `factory`, it is trusted, and must have been built for this hub.
    constructor(
        address market,
        address proxy,
        address factory,
        uint256 minBaseFee_,
        uint256 burnedFee_
    ) Licences(market, proxy) Relays(factory) Fees(minBaseFee_, burnedFee_) {}

    function getTotem(string calldata ticker) external view returns (Totem memory) {
        return _totemOf(_find(ticker));
    }

    function getTotems(string[] calldata tickers) external view returns (Totem[] memory totems) {
        totems = new Totem[](tickers.length);
        for (uint256 i = 0; i < tickers.length; ++i) totems[i] = _totemOf(_find(tickers[i]));
    }

    function listTotems(uint32 perPage, uint256 cursor) external view returns (Totem[] memory, uint256, bool) {
        (uint256 start, uint256 end) = Pages.bounds(totemList.length, perPage, cursor);
        Totem[] memory totems = new Totem[](end - start);
        for (uint256 i = 0; i < totems.length; ++i) totems[i] = _totemOf(_books[totemList[start + i]]);
        return (totems, end, end < totemList.length);
    }

    function getBalance(string calldata ticker, address account) external view returns (uint256) {
        return _peek(ticker).balances[account];
    }

    function getStats(string calldata ticker) external view returns (TotemStats memory) {
        Book storage book = _find(ticker);
        return TotemStats(book.mints, book.burns, book.transfers, book.holders);
    }

    function creatorOf(string calldata ticker) external view returns (address) {
        return _find(ticker).creator;
    }

    function supplyOf(string calldata ticker) external view returns (uint256) {
        return _peek(ticker).supply;
    }

    function minterOf(string calldata ticker, address mod) external view returns (bool isMinter, bool isUnlimited) {
        Grant storage grant = _peek(ticker).grants[mod];
        return (grant.isMinter, grant.isUnlimited);
    }

    function tickerToBytes(string calldata ticker) external pure returns (bytes32) {
        return keccak256(bytes(Tickers.upper(ticker)));
    }

    function revision() external pure returns (uint256) {
        return 2;
    }

    function _totemOf(Book storage book) private view returns (Totem memory totem) {
        Charter memory charter = _charterOf(book);
        totem.creator = book.creator;
        totem.createdAt = book.createdAt;
        totem.updatedAt = book.updatedAt;
        totem.isActive = book.isActive;
        totem.supply = book.supply;
        totem.maxSupply = totem.supply;
        totem.allocations = charter.allocations;
        totem.mods = charter.mods;
        totem.details = charter.details;
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LibSort} from "solady/src/utils/LibSort.sol";
import {IMarket} from "../IMarket.sol";
import {Fees} from "../shared/Fees.sol";
import {Payouts} from "../shared/Payouts.sol";
import {Hook, MintAllocation, ModTerms, TotemMods} from "../Types.sol";
import {Book, Books} from "./Books.sol";

/// @notice A licence is per totem and mod, paid once to the seller, and permanent.
abstract contract Licences is Books, Fees {
    uint256 private constant MAX_ALLOCATIONS = 50;
    uint256 private constant MAX_HOOKS = 200;

    IMarket private immutable _MARKET;
    address private immutable _PROXY_MOD;

    constructor(address market, address proxy) {
        _MARKET = IMarket(market);
        _PROXY_MOD = proxy;
    }

    function setLicenseFromProxy(bytes32 tickerBytes, address mod) external {
        if (msg.sender != _PROXY_MOD) revert Unauthorized();
        Book storage book = _books[tickerBytes];
        if (!book.grants[_PROXY_MOD].isLicensed) revert CantSetLicense();
        book.grants[mod].isLicensed = true;
    }

    function isLicensed(string calldata ticker, address mod) external view returns (bool) {
        return _peek(ticker).grants[mod].isLicensed;
    }

    function getCreateCost(
        MintAllocation[] memory allocations,
        TotemMods memory mods,
        address referrer
    ) external view returns (uint256 cost) {
        (, , cost) = _quote(allocations, mods);
        cost += getFee(referrer);
    }

    function getProxyMod() external view returns (address) {
        return _PROXY_MOD;
    }

    function proxyMod() external view returns (address) {
        return _PROXY_MOD;
    }

    function marketContract() external view returns (address) {
        return address(_MARKET);
    }

    /// @dev Runs foreign code, after every price has been read.
    function _buyLicences(
        Book storage book,
        MintAllocation[] memory allocations,
        TotemMods memory mods,
        address referrer
    ) internal {
        (address[] memory distinct, ModTerms[] memory terms, uint256 total) = _quote(allocations, mods);
        for (uint256 i = 0; i < distinct.length; ++i) book.grants[distinct[i]].isLicensed = true;
        _collectFee(referrer, total);
        for (uint256 i = 0; i < terms.length; ++i) Payouts.pay(terms[i].seller, terms[i].price);
    }

    function _termsOf(address mod) internal view returns (ModTerms memory) {
        return _MARKET.termsOf(mod);
    }

    /// @dev Checks that each mod was published for its hooks, and prices every distinct one.
    function _quote(
        MintAllocation[] memory allocations,
        TotemMods memory mods
    ) private view returns (address[] memory distinct, ModTerms[] memory terms, uint256 total) {
        distinct = _everyMod(allocations, mods);
        LibSort.insertionSort(distinct);
        LibSort.uniquifySorted(distinct);
        terms = new ModTerms[](distinct.length);
        for (uint256 i = 0; i < distinct.length; ++i) {
            terms[i] = _termsOf(distinct[i]);
            total += terms[i].price;
        }
    }

    /// @dev With repeats.
    function _everyMod(
        MintAllocation[] memory allocations,
        TotemMods memory mods
    ) private view returns (address[] memory all) {
        address[][5] memory byHook = [mods.created, mods.mint, mods.burn, mods.transfer, mods.transferOwnership];
        uint256 count;
        for (uint256 hook = 0; hook < byHook.length; ++hook) count += byHook[hook].length;
        if (count > MAX_HOOKS) revert TooManyMods();
        if (allocations.length > MAX_ALLOCATIONS) revert TooManyAllocations();
        for (uint256 i = 0; i < allocations.length; ++i) if (allocations[i].isMinter) ++count;

        all = new address[](count);
        for (uint256 i = 0; i < allocations.length; ++i) {
            if (allocations[i].isMinter) all[--count] = allocations[i].recipient;
        }
        for (uint256 hook = 0; hook < byHook.length; ++hook) {
            for (uint256 i = 0; i < byHook[hook].length; ++i) {
                address mod = byHook[hook][i];
                if ((_termsOf(mod).hookBits >> hook) & 1 == 0) revert ModDoesntSupportHook(mod, Hook(hook));
                all[--count] = mod;
            }
        }
    }
}

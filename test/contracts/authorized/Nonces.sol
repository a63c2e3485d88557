// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {AuthorizedTest} from "../support/AuthorizedTest.sol";
import {VM} from "../support/Vm.sol";

abstract contract NoncesBehaviour is AuthorizedTest {
    function testANonceUsedByOneKindIsSpentForAll() public {
        for (uint256 first = 0; first < KINDS; ++first) {
            Terms memory terms = _terms();
            _submit(_signed(Kind(first), terms));
            for (uint256 second = 0; second < KINDS; ++second) _refuse(_signed(Kind(second), terms), _spent(terms));
        }
        VM.assertEq(token.balanceOf(holder), FUNDS - KINDS * 1 ether);
    }

    function testFuzzSpendsOneNonceOfOneHolder(uint8 kind, bytes32 nonce, uint8 bit, uint256 value) public {
        Terms memory terms = _terms();
        (terms.nonce, terms.value) = (nonce, value % (FUNDS + 1));
        _submit(_signed(Kind(kind % KINDS), terms));

        VM.assertEq(token.balanceOf(holder), FUNDS - terms.value);
        VM.assertTrue(token.authorizeState(holder, nonce));
        VM.assertTrue(token.authorizationState(holder, nonce));
        VM.assertFalse(token.authorizeState(holder, nonce ^ bytes32(uint256(1) << bit)));
        VM.assertFalse(token.authorizationState(address(this), nonce));
    }

    function testTooSmallABalanceLeavesTheNonceUnspent() public {
        Terms memory terms = _terms();
        terms.value = FUNDS + 1;
        bytes4 tooLittle = IERC20Errors.ERC20InsufficientBalance.selector;
        for (uint256 kind = 0; kind < KINDS; ++kind) {
            _refuse(_signed(Kind(kind), terms), abi.encodeWithSelector(tooLittle, holder, FUNDS, FUNDS + 1));
        }
        VM.assertFalse(token.authorizationState(holder, terms.nonce));
    }
}
